package ddfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
)

// The layout is described in docs/formats/diagrams.md. Every later version must
// keep the frame: the signature, the version, the length, and the checksum last.
const (
	signature = "\x89DDF\r\n\x1a\n" // as in PNG, a transfer as text spoils it
	version   = 1

	lengthAt     = len(signature) + 4
	headerBytes  = lengthAt + 8
	trailerBytes = 4
)

func checksum(data []byte) uint32 { return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)) }

// frame puts the header and the checksum around a body, which starts at headerBytes.
func frame(data []byte) []byte {
	copy(data, signature)
	binary.LittleEndian.PutUint32(data[len(signature):], version)
	binary.LittleEndian.PutUint64(data[lengthAt:], uint64(len(data)+trailerBytes))
	return binary.LittleEndian.AppendUint32(data, checksum(data))
}

func startsLikeDD(data []byte) bool { return bytes.HasPrefix(data, []byte(signature[:4])) }

// unframe returns the body of a whole, unaltered file of a known version.
func unframe(data []byte) ([]byte, error) {
	switch known := min(len(data), len(signature)); {
	case len(data) == 0:
		return nil, errors.New("the file is empty")
	case string(data[:known]) != signature[:known] && startsLikeDD(data):
		return nil, errors.New("the file is damaged: its line ends were converted, as if it were text")
	case string(data[:known]) != signature[:known]:
		return nil, errors.New("this is no .dd file: it lacks the signature")
	case len(data) < headerBytes+trailerBytes:
		return nil, errors.New("the file is truncated: it ends within its header")
	}
	body, sum := data[:len(data)-trailerBytes], binary.LittleEndian.Uint32(data[len(data)-trailerBytes:])
	switch length, has := binary.LittleEndian.Uint64(data[lengthAt:]), uint64(len(data)); {
	case has < length:
		return nil, fmt.Errorf("the file is truncated: it has %d of its %d bytes", has, length)
	case has > length:
		return nil, fmt.Errorf("the file is altered: it has %d bytes, but was written with %d", has, length)
	case sum != checksum(body):
		return nil, errors.New("the file is altered or damaged: its checksum does not match")
	}
	if v := binary.LittleEndian.Uint32(data[len(signature):]); v != version {
		return nil, fmt.Errorf("the file has version %d of the format, and this program reads version %d; use a newer one", v, version)
	}
	return body[headerBytes:], nil
}
