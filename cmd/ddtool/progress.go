package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"syscall"
	"time"

	"github.com/pkg/profile"
	"golang.org/x/term"

	"github.com/ddtool/dd/internal/machine"
)

// A progressLine is the one line on a terminal that says what is going on.
type progressLine struct {
	phase   string
	shown   bool
	updated time.Time
}

func (p *progressLine) erase(w io.Writer) {
	if p.shown {
		fprintf(w, "\r\x1b[K")
		p.shown = false
	}
}

// setPhase names the work for the progress line; "" hides the line.
func (s *session) setPhase(phase string) {
	s.messages.Lock()
	defer s.messages.Unlock()
	if s.progress.phase = phase; phase == "" {
		s.progress.erase(s.stderr)
	}
}

func (s *session) showProgress() {
	s.messages.Lock()
	defer s.messages.Unlock()
	p, elapsed := &s.progress, time.Since(s.started)
	if s.quiet || p.phase == "" || elapsed < time.Second/2 || time.Since(p.updated) < time.Second/5 {
		return
	}
	if p.updated = time.Now(); isTerminal(s.stderr) {
		fprintf(s.stderr, "\r%s: %.1f s, %s\x1b[K", p.phase, elapsed.Seconds(), formatBytes(machine.Resident()))
		p.shown = true
	}
}

func terminalFile(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// isClosedPipe reports whether the reader of our output has gone, as head does.
func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}

func startProfile(kind string) (stop func(), err error) {
	mode, known := map[string]func(*profile.Profile){"cpu": profile.CPUProfile, "mem": profile.MemProfileAllocs}[kind]
	switch {
	case kind == "":
		return func() {}, nil
	case !known:
		return nil, fmt.Errorf("--profile takes cpu or mem, not %q", kind)
	}
	// The profiler ends the process if it cannot write, so find that out first.
	if err := os.WriteFile(kind+".pprof", nil, 0o666); err != nil {
		return nil, err
	}
	running := profile.Start(mode, profile.ProfilePath("."), profile.NoShutdownHook, profile.Quiet)
	return func() {
		if kind == "mem" {
			runtime.GC() // allocations reach the profile only when a collection ends
		}
		running.Stop()
	}, nil
}
