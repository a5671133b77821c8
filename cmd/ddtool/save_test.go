package main

import (
	"path/filepath"
	"testing"
)

func TestSaveByExtension(t *testing.T) {
	folder := t.TempDir()
	for name, kind := range map[string]string{"a.dd": "bdd", "a.dddmp": "bdd", "a.sdd": "sdd", "a.nnf": "dnnf"} {
		ask(t, "apply", phone, "-o", filepath.Join(folder, name))
		expect(t, "method=load count=14 kind="+kind, "count", filepath.Join(folder, name))
	}
	d4 := filepath.Join(folder, "d4.nnf")
	ask(t, "topdown", phone, "-o", d4, "--dialect", "d4")
	expect(t, "count=28", "count", d4, "--variables", "11")
	refuses(t, exitDone, "does not state its number of variables", "count", d4)

	refuses(t, exitDone, "does not keep", "apply", tempFile(t, "p.cnf", "p cnf 1 0\nc p show 0\n"), "-o", d4)
	refuses(t, exitBadInput, "extension", "apply", phone, "-o", filepath.Join(folder, "a.zip"))
	refuses(t, exitBadInput, "holds the kind sdd, not bdd", "apply", phone, "--to", "bdd", "-o", filepath.Join(folder, "b.sdd"))
	refuses(t, exitBadInput, "one function, not 5", "apply", "../../examples/adder.bench", "-o", d4)
	refuses(t, exitBadInput, "cannot write", "apply", phone, "-o", filepath.Join(folder, "absent", "a.dd"))
	refuses(t, exitBadInput, "needs its vtree", "count", tempFile(t, "alone.sdd", "sdd 1\nT 0\n"))
}
