package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"testing"
)

func Example() {
	fmt.Println(archiveName("v1.0.0", "darwin/arm64"))
	fmt.Println(archiveName("v1.0.0", "windows/amd64"))
	// Output:
	// ddtool_v1.0.0_darwin_arm64.tar.gz
	// ddtool_v1.0.0_windows_amd64.zip
}

var sampleFiles = []file{{"ddtool", []byte("program"), 0o755}, {"man/ddtool.1", []byte("page"), 0o644}}

func TestTarKeepsContentAndMode(t *testing.T) {
	data, err := tarred("top", sampleFiles)
	if err != nil {
		t.Fatal(err)
	}
	plain, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	archive := tar.NewReader(plain)
	for _, want := range sampleFiles {
		header, err := archive.Next()
		if err != nil {
			t.Fatal(err)
		}
		content, err := io.ReadAll(archive)
		if err != nil || header.Name != "top/"+want.name || header.FileInfo().Mode() != want.mode || !bytes.Equal(content, want.content) {
			t.Errorf("%s came back as %+v with %q, %v", want.name, header, content, err)
		}
	}
}

func TestZipKeepsContent(t *testing.T) {
	data, err := zipped("top", sampleFiles)
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range sampleFiles {
		if content, err := fs.ReadFile(archive, "top/"+want.name); err != nil || !bytes.Equal(content, want.content) {
			t.Errorf("%s came back as %q, %v", want.name, content, err)
		}
	}
}
