package compile_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
)

func TestLaterVariablesDoNotChangeAResult(t *testing.T) {
	weighted, colours := parse(t, "w.cnf", "p cnf 2 1\nc p weight 1 0.25 0\nc p weight -1 0.75 0\n1 2 0\n"), parse(t, "c.expr", "c=r | c=g & a | c=b & !a")
	costs := parse(t, "a.wcsp", "a 1 2 1 5\n2\n1 0 0 2\n0 3\n1 4\n")
	weights := parse(t, "m.uai", "MARKOV\n1\n2\n1\n1 0\n2\n0.5 2\n")
	for kind, models := range map[compile.Kind][]*compile.Model{
		compile.BDD: {weighted, colours}, compile.SDD: {weighted, colours}, compile.DNNF: {weighted, colours},
		compile.MDD: {weighted, colours}, compile.AOMDD: {colours, costs, weights},
	} {
		for _, model := range models {
			m := dd.New()
			result := mustCompile(t, m, model, compile.Options{Kind: kind})
			answer := func() string {
				a := succeeded(result.Answers(t.Context()))[0]
				if a.Cost != nil {
					return fmt.Sprint(a.Count, *a.Cost)
				}
				return fmt.Sprint(a.Count, a.Weight)
			}
			before := answer()
			m.Declare("later")
			m.Declare("last", "x", "y", "z")
			if after := answer(); after != before {
				t.Errorf("%s as %s: the answer %s became %s", model.Name, kind, before, after)
			}
		}
	}
}

func TestAnEncodedModelCompilesAgainInOneManager(t *testing.T) {
	m, model := dd.New(), parse(t, "c.expr", "c=r | c=g & a | c=b & !a")
	if _, err := compile.Compile(t.Context(), m, model, compile.Options{Kind: compile.BDD, Limits: dd.Limits{Nodes: 2}}); err == nil {
		t.Fatal("two nodes were enough")
	}
	first, second := mustCompile(t, m, model, compile.Options{Kind: compile.BDD}), mustCompile(t, m, model, compile.Options{Kind: compile.BDD})
	count := succeeded(succeeded(second.Circuit(t.Context(), 0)).Count(t.Context()))
	if first.Roots[0] != second.Roots[0] || count.Int64() != 4 || len(second.Variables()) != 2 {
		t.Errorf("the second result has %v solutions over %v", count, second.Variables())
	}
}

func TestSiftingASavedDiagramKeepsItsKind(t *testing.T) {
	saved := savedAs(t, "f.dd", parse(t, "f.expr", "a & b | c"), compile.Options{Kind: compile.SDD})
	if kind := mustCompile(t, dd.New(), saved, compile.Options{Reorder: compile.ReorderSift}).Kind; kind != compile.SDD {
		t.Errorf("the kind became %s", kind)
	}
}

func TestReusedBitsAreSavedAsTheirVariables(t *testing.T) {
	m, path := dd.New(), filepath.Join(t.TempDir(), "f.dd")
	mustCompile(t, m, parse(t, "f.expr", "(c=r | c=g | c=b) & (d=x | d=y | d=z)"), compile.Options{Kind: compile.BDD})
	result := mustCompile(t, m, parse(t, "g.expr", "(d=x | d=y | d!=z) & (c=r | c=g | c=b)"), compile.Options{Kind: compile.BDD})
	if err := result.Save(t.Context(), path, compile.SaveOptions{}); err != nil {
		t.Fatal(err)
	}
	saved := succeeded(compile.ReadFile(t.Context(), path, compile.ReadOptions{}))
	if count := succeeded(compile.Count(t.Context(), dd.New(), saved, compile.Options{}))[0].Count; count.Int64() != 6 || len(saved.Variables()) != 2 {
		t.Errorf("the file has %v solutions over %v", count, saved.Variables())
	}
}
