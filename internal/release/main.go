// Release builds the archives of ddtool for every supported system. Run it at
// the module's root:
//
//	go run ./internal/release [-o DIR] [-for linux/amd64,...] [-version v1.2.3]
//
// Each archive holds the command, its shell completions, its manual page, the
// licences and the docs. The same commit and Go give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

const supported = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

func main() {
	log.SetFlags(0)
	out := flag.String("o", "dist", "the `folder` for the archives")
	targets := flag.String("for", supported, "the `systems` to build for")
	version := flag.String("version", "", "what ddtool --version says (default: from git)")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("release: unexpected argument %q", flag.Arg(0))
	}
	if err := release(*out, *version, strings.Split(*targets, ",")); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(out, version string, targets []string) error {
	scratch, err := os.MkdirTemp("", "dd-release-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	// The command for this machine writes its own completions and manual page.
	native, err := build(scratch, runtime.GOOS+"/"+runtime.GOARCH, version)
	if err != nil {
		return err
	}
	if version, err = versionOf(native); err != nil {
		return err
	}
	common, err := companions(native)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		archive, err := archiveFor(scratch, target, version, common)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		name := archiveName(version, target)
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// build compiles the command for a target, and returns its path.
func build(dir, target, version string) (string, error) {
	binary := filepath.Join(dir, "ddtool")
	if isWindows(target) {
		binary += ".exe"
	}
	_, err := output(environmentFor(target), "go", "build", "-trimpath", "-buildvcs=auto", "-ldflags=-s -X main.version="+version, "-o", binary, "./cmd/ddtool")
	return binary, err
}

func archiveFor(scratch, target, version string, common []file) ([]byte, error) {
	binary, err := build(scratch, target, version)
	if err != nil {
		return nil, err
	}
	content, err := os.ReadFile(binary)
	if err != nil {
		return nil, err
	}
	notices, err := dependencyLicences(target)
	if err != nil {
		return nil, err
	}
	files := append([]file{{filepath.Base(binary), content, 0o755}, notices}, common...)
	if isWindows(target) {
		return zipped(folderName(version, target), files)
	}
	return tarred(folderName(version, target), files)
}

func versionOf(binary string) (string, error) {
	text, err := output(nil, binary, "--version")
	if err != nil {
		return "", err
	}
	words := strings.Fields(string(text)) // "ddtool version v1.0.0 (...)"
	if len(words) < 3 {
		return "", fmt.Errorf("no version in %q", text)
	}
	return words[2], nil
}

func isWindows(target string) bool { return strings.HasPrefix(target, "windows/") }

func environmentFor(target string) []string {
	system, processor, _ := strings.Cut(target, "/")
	return []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor}
}

// output runs a program with more environment variables, and returns what it printed.
func output(environment []string, program string, args ...string) ([]byte, error) {
	var complaint bytes.Buffer
	command := exec.Command(program, args...)
	command.Env, command.Stderr = append(os.Environ(), environment...), &complaint
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", command, err, &complaint)
	}
	return out, nil
}
