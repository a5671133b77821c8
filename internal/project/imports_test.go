package project_test

import (
	"slices"
	"strings"
	"testing"
)

// rows lists the layers from the bottom up. A package imports only from the
// rows below its own. "x/..." is every package below x that no longer pattern names.
var rows = [][]string{
	{"internal/..."},
	{".", "pseudotree", "vtree", "model/..."},
	{"bdd", "mdd", "aomdd", "sdd", "dnnf", "query", "internal/engine/...", "internal/engine/outline", "internal/simplify"},
	{"ddfile", "draw", "internal/exprgates", "internal/randomnet", "internal/reach", "internal/consistency"},
	{"bucket", "topdown", "internal/andorsearch", "internal/elimination", "internal/sweep"},
	{"compile"},
	{"equiv", "configure", "internal/cluster"},
	{"cmd/...", "examples/...", "internal/release"},
}

// withinRow lists the imports that may stay in a row: a kind knows its own
// engine and no other kind. A package may also import those in its own folder.
var withinRow = map[string][]string{
	"internal/...":            {"internal/..."},
	"model/...":               {"model/..."},
	"topdown":                 {"internal/andorsearch"},
	"internal/elimination":    {"bucket"},
	"bdd":                     {"internal/engine/obdd"},
	"mdd":                     {"internal/engine/andor"},
	"aomdd":                   {"internal/engine/andor"},
	"sdd":                     {"internal/engine/sentential"},
	"dnnf":                    {"internal/engine/nnf"},
	"internal/engine/outline": {"internal/engine/..."},
	"query":                   {"internal/engine/obdd"}, // to forget variables
}

// place returns the row of a package and the pattern that puts it there, or -1.
func place(path string) (row int, pattern string) {
	row = -1
	for i, patterns := range rows {
		for _, p := range patterns {
			if p == path {
				return i, p
			}
			if prefix, ok := strings.CutSuffix(p, "..."); ok && strings.HasPrefix(path, prefix) && len(p) > len(pattern) {
				row, pattern = i, p
			}
		}
	}
	return row, pattern
}

func mayImport(from, to string) bool {
	fromRow, fromPattern := place(from)
	toRow, toPattern := place(to)
	allowed := withinRow[fromPattern]
	isOwn := fromRow == toRow && strings.HasPrefix(to, from+"/")
	return toRow < fromRow || isOwn || slices.Contains(allowed, to) || slices.Contains(allowed, toPattern)
}

func TestImportsGoDownTheRows(t *testing.T) {
	for _, p := range listPackages(t) {
		if row, _ := place(p.path()); row < 0 {
			t.Errorf("%s is in no row", p.path())
			continue
		}
		for _, imported := range p.Imports {
			if imported == "C" {
				t.Errorf("%s uses cgo", p.path())
			}
			if to, ours := shortPath(imported); ours && !mayImport(p.path(), to) {
				t.Errorf("%s imports %s, which is not in a lower row", p.path(), to)
			}
		}
	}
}

func TestMayImport(t *testing.T) {
	for _, c := range []struct {
		from, to string
		want     bool
	}{
		{"compile", "bdd", true},
		{"bdd", "internal/engine/obdd", true},
		{"internal/store", "internal/region", true},
		{"bdd", "compile", false},
		{"sdd", "bdd", false},
		{"sdd", "internal/engine/obdd", false},
		{"internal/store", "internal/engine/obdd", false},
		{"model/cnf", ".", false},
		{"compile", "internal/cluster", false},
	} {
		if got := mayImport(c.from, c.to); got != c.want {
			t.Errorf("mayImport(%q, %q) = %v", c.from, c.to, got)
		}
	}
}
