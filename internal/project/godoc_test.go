package project_test

import (
	"go/ast"
	"go/doc"
	"go/token"
	"slices"
	"testing"
)

func TestEveryPackageHasAnExample(t *testing.T) {
	for _, p := range listPackages(t) {
		tests := p.parse(t, token.NewFileSet(), slices.Concat(p.TestGoFiles, p.XTestGoFiles))
		if !slices.ContainsFunc(doc.Examples(tests...), func(e *doc.Example) bool { return e.Output != "" }) {
			t.Errorf("%s has no Example that checks its output", p.path())
		}
	}
}

func TestExportedNamesHaveComments(t *testing.T) {
	for _, p := range listPackages(t) {
		positions := token.NewFileSet()
		d, err := doc.NewFromFiles(positions, p.parse(t, positions, p.GoFiles), p.ImportPath)
		if err != nil {
			t.Fatal(err)
		}
		if d.Doc == "" {
			t.Errorf("%s has no package comment", p.path())
		}
		for _, name := range uncommented(d) {
			t.Errorf("%s: %s has no doc comment", positions.Position(name.Pos()), name)
		}
	}
}

// uncommented returns the exported names without a comment. That of a group
// of constants or variables serves all in it.
func uncommented(d *doc.Package) []*ast.Ident {
	var names []*ast.Ident
	functions, groups := d.Funcs, slices.Concat(d.Consts, d.Vars)
	for _, typ := range d.Types {
		if typ.Doc == "" {
			names = append(names, typ.Decl.Specs[0].(*ast.TypeSpec).Name)
		}
		functions = slices.Concat(functions, typ.Funcs, typ.Methods)
		groups = slices.Concat(groups, typ.Consts, typ.Vars)
	}
	for _, f := range functions {
		if f.Doc == "" {
			names = append(names, f.Decl.Name)
		}
	}
	for _, group := range groups {
		for _, spec := range group.Decl.Specs {
			if v := spec.(*ast.ValueSpec); group.Doc == "" && v.Doc == nil && v.Comment == nil {
				names = append(names, v.Names...)
			}
		}
	}
	return names
}
