package main

import (
	"errors"
	"os"
	"runtime"
	"syscall"

	"golang.org/x/term"
)

// isTerminal reports whether a stream is one that a person watches.
func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// isClosedPipe reports whether the reader of our output has gone, as head does.
func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
