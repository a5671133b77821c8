package project_test

import (
	"errors"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
)

const apiFile = "api.txt"

var update = flag.Bool("update", false, "record the exported API in "+apiFile)

func TestAPIIsAsRecorded(t *testing.T) {
	const howToRecord = "go test ./internal/project -run API -update"
	if *update {
		if err := os.WriteFile(apiFile, []byte(strings.Join(exportedAPI(t), "")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(apiFile)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("the API is not recorded: " + howToRecord)
	} else if err != nil {
		t.Fatal(err)
	}
	recorded := slices.Collect(strings.Lines(strings.ReplaceAll(string(text), "\r", "")))
	present := exportedAPI(t)
	for _, line := range recorded {
		if !slices.Contains(present, line) {
			t.Errorf("promised, but removed or changed: %s", line)
		}
	}
	for _, line := range present {
		if !slices.Contains(recorded, line) {
			t.Errorf("new: %s", line)
		}
	}
	if t.Failed() {
		t.Log("if that is meant, record it: " + howToRecord)
	}
}

// exportedAPI returns a line for each name, field and method that users reach.
func exportedAPI(t *testing.T) []string {
	packages := listPackages(t, "-export")
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		i := slices.IndexFunc(packages, func(p listedPackage) bool { return p.ImportPath == path })
		if i < 0 {
			return nil, fs.ErrNotExist
		}
		return os.Open(packages[i].Export)
	})
	var lines []string
	for _, p := range packages {
		if !p.isPublic() {
			continue
		}
		pkg, err := compiled.Import(p.ImportPath)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				for _, line := range describe(object) {
					lines = append(lines, strings.TrimPrefix(p.ImportPath, module+"/")+": "+line+"\n")
				}
			}
		}
	}
	return lines
}

func describe(object types.Object) []string {
	qualifier := func(p *types.Package) string {
		if p == object.Pkg() {
			return ""
		}
		return p.Name()
	}
	switch object := object.(type) {
	case *types.Const:
		return []string{types.ObjectString(object, qualifier) + " = " + object.Val().ExactString()}
	case *types.TypeName:
		return describeType(object, qualifier)
	}
	return []string{types.ObjectString(object, qualifier)}
}

// describeType looks through aliases, because the fields and methods of an
// internal type are promised too once a public name stands for it.
func describeType(object *types.TypeName, qualifier types.Qualifier) []string {
	typ, name := object.Type(), object.Name()
	shape := types.TypeString(typ.Underlying(), qualifier)
	var members []string
	receivers := []types.Type{typ, types.NewPointer(typ)}
	switch underlying := typ.Underlying().(type) {
	case *types.Interface:
		shape = "interface"
	case *types.Struct:
		shape = "struct"
		if types.Comparable(typ) {
			shape = "comparable struct"
		}
		for field := range underlying.Fields() {
			if field.Exported() {
				members = append(members, fmt.Sprintf("field %s.%s %s", name, field.Name(), types.TypeString(field.Type(), qualifier)))
			}
		}
	}
	seen := map[string]bool{}
	for i, receiver := range receivers {
		for selection := range types.NewMethodSet(receiver).Methods() {
			if method := selection.Obj(); method.Exported() && !seen[method.Name()] {
				seen[method.Name()] = true
				signature := strings.TrimPrefix(types.TypeString(method.Type(), qualifier), "func")
				members = append(members, fmt.Sprintf("method (%s%s) %s%s", strings.Repeat("*", i), name, method.Name(), signature))
			}
		}
	}
	return append([]string{"type " + types.TypeString(typ, qualifier) + " " + shape}, members...)
}
