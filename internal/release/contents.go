package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// companions returns the files that are the same in every archive.
func companions(ddtool string) ([]file, error) {
	var files []file
	for _, generated := range [][]string{
		{"completions/ddtool.bash", "completion", "bash"},
		{"completions/_ddtool", "completion", "zsh"},
		{"completions/ddtool.fish", "completion", "fish"},
		{"completions/ddtool.ps1", "completion", "powershell"},
		{"man/ddtool.1", "manual"},
	} {
		content, err := output(nil, ddtool, generated[1:]...)
		if err != nil {
			return nil, err
		}
		files = append(files, file{generated[0], content, 0o644})
	}
	for _, top := range []string{"LICENSE", "README.md", "docs"} {
		err := filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			content, err := os.ReadFile(path)
			files = append(files, file{filepath.ToSlash(path), content, 0o644})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// dependencyLicences gathers the licences of the modules linked into the
// command, which ask to be passed on with it.
func dependencyLicences(target string) (file, error) {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}`
	list, err := output(environmentFor(target), "go", "list", "-deps", "-f", format, "./cmd/ddtool")
	if err != nil {
		return file{}, err
	}
	var text []byte
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(list)))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		names, _ := fs.Glob(os.DirFS(dir), "LICEN[CS]E*") // the pattern is well formed
		if len(names) == 0 {
			return file{}, fmt.Errorf("%s has no licence file", module)
		}
		licence, err := os.ReadFile(filepath.Join(dir, names[0]))
		if err != nil {
			return file{}, err
		}
		text = fmt.Appendf(text, "==== %s ====\n\n%s\n", module, licence)
	}
	return file{"THIRD-PARTY-LICENSES", text, 0o644}, nil
}
