package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestDraw(t *testing.T) {
	aomdd, sdd := filepath.Join(t.TempDir(), "a.dd"), filepath.Join(t.TempDir(), "s.sdd")
	ask(t, "be", phone, "-o", aomdd)
	ask(t, "apply", phone, "-o", sdd)
	for want, args := range map[string][]string{
		`(["Camera"])`:    {phone},
		`[["Camera"]]`:    {aomdd},
		`["0"]`:           {aomdd, "--given", "Pager"},
		"Camera<br>#91;":  {phone, "--what", "pseudotree"},
		" --- ":           {aomdd, "--what", "pseudotree"},
		`("Camera<br>`:    {sdd, "--what", "vtree"},
		`("10<br>`:        {strings.TrimSuffix(sdd, "sdd") + "vtree"},
		"on 10 levels":    {phone, "--up-to", "3"},
		`("s#91;4#93;")`:  {"../../examples/adder.bench"},
		`|"green, blue"|`: {"-e", "c=red | c=green & c=blue"},
	} {
		if stdout, stderr, _ := ddtool(t, append([]string{"draw", "--as", "mermaid"}, args...)...); !strings.Contains(stdout, want) {
			t.Errorf("draw %q lacks %s:\n%s%s", args, want, stdout, stderr)
		}
	}
	expect(t, "format=dot chart=false", "draw", phone, "-o", filepath.Join(t.TempDir(), "p.gv"))
	refuses(t, exitBadInput, "extension", "draw", phone, "-o", "p.jpeg")
	refuses(t, exitBadInput, "has no vtree", "draw", phone, "--what", "vtree", "--to", "bdd")
	t.Setenv("PATH", "")
	refuses(t, exitBadInput, "need Graphviz", "draw", phone, "--as", "svg")
}
