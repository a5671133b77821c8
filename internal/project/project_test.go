// Package project_test tests the module as a whole: its layers, its
// documentation, its exported API and the health of its dependencies.
package project_test

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	module = "github.com/ddtool/dd"
	root   = "../.."
)

// A listedPackage is a package as "go list" describes it.
type listedPackage struct {
	Name, ImportPath, Dir, Export string
	Imports                       []string
	GoFiles, IgnoredGoFiles       []string
	TestGoFiles, XTestGoFiles     []string
}

// shortPath returns an import path within the module, "." for its root.
func shortPath(importPath string) (path string, ours bool) {
	if importPath == module {
		return ".", true
	}
	return strings.CutPrefix(importPath, module+"/")
}

func (p listedPackage) path() string {
	path, _ := shortPath(p.ImportPath)
	return path
}

func (p listedPackage) isPublic() bool {
	return p.Name != "main" && !slices.Contains(strings.Split(p.path(), "/"), "internal")
}

// goTool runs the go command at the module's root.
func goTool(t *testing.T, args ...string) []byte {
	t.Helper()
	var complaint bytes.Buffer
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir, command.Stderr = root, &complaint
	out, err := command.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, &complaint)
	}
	return out
}

// checkoutFiles lists the checkout, without hidden folders and build products.
// Reading the folders also tells Go's test cache that a result depends on them.
func checkoutFiles(t *testing.T) []string {
	t.Helper()
	var files []string
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return err
		}
		path, err = filepath.Rel(root, path)
		switch {
		case entry.IsDir() && (path == "dist" || entry.Name()[0] == '.'):
			return filepath.SkipDir
		case entry.Type().IsRegular() && strings.TrimSuffix(path, ".exe") != "ddtool":
			files = append(files, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// listPackages returns the module's packages that have more than tests.
func listPackages(t *testing.T, flags ...string) []listedPackage {
	t.Helper()
	checkoutFiles(t)
	args := slices.Concat([]string{"list", "-json", "-buildvcs=false", "-pgo=off"}, flags, []string{"./..."})
	var packages []listedPackage
	for decoder := json.NewDecoder(bytes.NewReader(goTool(t, args...))); decoder.More(); {
		var p listedPackage
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		if len(p.GoFiles) > 0 {
			packages = append(packages, p)
		}
	}
	if len(packages) == 0 {
		t.Fatal("go list found no package")
	}
	return packages
}

func (p listedPackage) parse(t *testing.T, positions *token.FileSet, names []string) []*ast.File {
	t.Helper()
	files := make([]*ast.File, len(names))
	for i, name := range names {
		var err error
		files[i], err = parser.ParseFile(positions, filepath.Join(p.Dir, name), nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
	}
	return files
}
