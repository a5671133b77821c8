package project_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// insideDocs marks the environment of a page's commands, so that one which runs
// the tests does not start the pages again.
const insideDocs = "DD_INSIDE_DOCS_TEST"

// TestDocs runs the console blocks and Go programs of each page, in order, in
// a copy of the checkout that is the page's own.
func TestDocs(t *testing.T) {
	if testing.Short() || os.Getenv(insideDocs) != "" {
		t.Skip("the docs run only in a full test")
	}
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("the docs' commands need bash")
	}
	pages := slices.DeleteFunc(readPages(t), func(p page) bool {
		return !slices.ContainsFunc(p.blocks, func(b block) bool { return b.isConsole() || b.isProgram() })
	})
	if len(pages) == 0 {
		t.Skip("no page has a block to run")
	}
	bin := t.TempDir()
	goTool(t, "build", "-buildvcs=false", "-pgo=off", "-o", bin, "./cmd/ddtool")
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("GOBIN", bin)
	t.Setenv(insideDocs, "1")
	// One path for all copies lets a "go run" reuse what an earlier page compiled.
	dir := filepath.Join(t.TempDir(), "dd")
	for _, p := range pages {
		t.Run(filepath.Base(p.path), func(t *testing.T) {
			_, err := exec.LookPath("yosys")
			if err != nil && slices.ContainsFunc(p.blocks, block.runsYosys) {
				t.Skip("this page needs yosys, which is not installed")
			}
			copyCheckout(t, dir)
			for _, b := range p.blocks {
				if b.isConsole() {
					runConsole(t, dir, p, b)
				} else if b.isProgram() {
					runProgram(t, dir, p, b)
				}
			}
		})
	}
}

func (b block) isConsole() bool { return b.language == "console" }

func (b block) runsYosys() bool {
	return b.isConsole() && slices.ContainsFunc(b.lines, func(line string) bool { return strings.HasPrefix(line, "$ yosys ") })
}

func (b block) isProgram() bool {
	return b.language == "go" && slices.Contains(b.lines, "package main")
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func copyCheckout(t *testing.T, dir string) {
	must(t, os.RemoveAll(dir))
	for _, path := range checkoutFiles(t) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		content, err := os.ReadFile(filepath.Join(root, path))
		must(t, err)
		must(t, os.MkdirAll(filepath.Join(dir, filepath.Dir(path)), 0o777))
		must(t, os.WriteFile(filepath.Join(dir, path), content, 0o777))
	}
}

func execute(t *testing.T, dir, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, program, args...)
	command.Dir, command.WaitDelay = dir, time.Second
	out, err := command.CombinedOutput()
	return string(out), err
}

// runConsole runs a block in one shell, so that "cd" and "echo $?" work.
// A command may fail only if the page shows what it says.
func runConsole(t *testing.T, dir string, p page, b block) {
	steps, script := b.steps(), ""
	if len(steps) == 0 {
		t.Errorf(`%s:%d: no line starts with "$ "`, p.path, b.line)
	}
	for _, s := range steps {
		script += s.command + "\n" + `last=$?; printf '\001%d\001' $last; (exit $last)` + "\n"
	}
	out, err := execute(t, dir, "bash", "-c", script)
	pieces := strings.Split(out, "\x01") // output, status, output, status, ...
	for i, s := range steps {
		if 2*i+1 >= len(pieces) {
			t.Errorf("%s:%d: the shell ended (%v) in: %s\n%s", p.path, s.line, err, s.command, pieces[2*i])
			return
		}
		got, status := pieces[2*i], pieces[2*i+1]
		if !matches(s.output, got) || status != "0" && strings.Trim(s.output, ". \n") == "" {
			t.Errorf("%s:%d: $ %s\nexit status %s, output:\n%s\nthe page shows:\n%s", p.path, s.line, s.command, status, got, s.output)
		}
	}
}

// runProgram builds a block as if it were a package of the checkout, and runs
// it in dir. An "// Output:" comment is checked, as in an Example.
func runProgram(t *testing.T, dir string, p page, b block) {
	scratch, source := t.TempDir(), strings.Join(b.lines, "\n")+"\n"
	checkout, err := filepath.Abs(root)
	must(t, err)
	file, overlay, binary := filepath.Join(scratch, "main.go"), filepath.Join(scratch, "overlay.json"), filepath.Join(scratch, "main.exe")
	folder := "block" + strconv.Itoa(b.line)
	replace, err := json.Marshal(map[string]any{"Replace": map[string]string{filepath.Join(checkout, folder, "main.go"): file}})
	must(t, err)
	must(t, os.WriteFile(overlay, replace, 0o666))
	must(t, os.WriteFile(file, fmt.Appendf(nil, "//line %s:%d\n%s", p.path, b.line+1, source), 0o666))
	got, err := execute(t, checkout, "go", "build", "-buildvcs=false", "-ldflags=-s", "-overlay", overlay, "-o", binary, "./"+folder)
	if err == nil {
		got, err = execute(t, dir, binary)
	}
	if err != nil {
		t.Errorf("%s:%d: %v\n%s", p.path, b.line, err, got)
	} else if comment := regexp.MustCompile(`// Output:(.*\n(?:[ \t]*//.*\n)*)`).FindStringSubmatch(source); comment != nil {
		if want := regexp.MustCompile(`(?m)^[ \t]*//`).ReplaceAllString(comment[1], ""); !matches(want, got) {
			t.Errorf("%s:%d: the program prints:\n%s\nthe page shows:\n%s", p.path, b.line, got, want)
		}
	}
}
