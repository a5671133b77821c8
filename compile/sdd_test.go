package compile_test

import (
	"math/big"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/vtree"
)

func sddOf(t *testing.T, c compile.Combination, options compile.Options) sdd.Func {
	t.Helper()
	m := dd.New()
	options.Kind = compile.SDD
	result, err := compile.Combine(t.Context(), m, c, options)
	if err == nil {
		err = m.Check()
	}
	if err != nil {
		t.Fatal(err)
	}
	return result.Roots[0].(sdd.Func)
}

func alone(f *cnf.Formula) compile.Combination {
	return compile.Combination{Models: []*compile.Model{{Formula: f}}}
}

func randomThreeSAT(seed uint64, variables, clauses int) *cnf.Formula {
	r, f := rand.New(rand.NewPCG(seed, 0)), &cnf.Formula{Variables: variables, Clauses: make([][]cnf.Lit, clauses)}
	for i := range 3 * clauses {
		f.Clauses[i/3] = append(f.Clauses[i/3], cnf.NewLit(r.IntN(variables), r.IntN(2) == 0))
	}
	return f
}

func TestGivenVtreeIsKeptUnlessReorderingIsAsked(t *testing.T) {
	c, tree := alone(randomThreeSAT(1, 16, 30)), vtree.Random(rand.New(rand.NewPCG(1, 1)).Perm(16), 1)
	applied := sddOf(t, c, compile.Options{Method: compile.Apply, Vtree: tree})
	joined := sddOf(t, c, compile.Options{Method: compile.Buckets, Vtree: tree})
	if !applied.Space().Tree().Equal(tree) || !joined.Space().Tree().Equal(tree) || dd.SizeOf(applied) != dd.SizeOf(joined) {
		t.Error("the vtree changed, or the two methods disagree on it")
	}
	searched := sddOf(t, c, compile.Options{Method: compile.Apply, Vtree: tree, Reorder: compile.ReorderSift})
	if dd.SizeOf(searched).Edges >= dd.SizeOf(applied).Edges || searched.Count().Cmp(applied.Count()) != 0 {
		t.Errorf("search turned %+v into %+v, or changed the count", dd.SizeOf(applied), dd.SizeOf(searched))
	}
}

// These reach the backbone (dense formulas) and the further starts (sparse ones).
func TestDefaultSDDHasTheCountOfTheOBDD(t *testing.T) {
	for seed := range uint64(8) {
		f := randomThreeSAT(seed, 26, 50+10*int(seed))
		ordered, err := compile.Compile(t.Context(), dd.New(), &compile.Model{Formula: f}, compile.Options{Kind: compile.BDD, Method: compile.Apply})
		if err != nil {
			t.Fatal(err)
		}
		want := ordered.Roots[0].(interface{ Count() *big.Int }).Count()
		if got := sddOf(t, alone(f), compile.Options{Method: compile.Apply}).Count(); got.Cmp(want) != 0 {
			t.Errorf("seed %d: the count is %v, want %v", seed, got, want)
		}
	}
}

func TestSavedSDDIsCombinedOnItsOwnVtree(t *testing.T) {
	for _, reorder := range []compile.Reorder{compile.ReorderNone, compile.ReorderAuto} {
		f, path := sddOf(t, alone(randomThreeSAT(2, 16, 30)), compile.Options{Method: compile.Apply}), filepath.Join(t.TempDir(), "f.sdd")
		if err := f.WriteFile(path); err != nil {
			t.Fatal(err)
		}
		saved, err := compile.ReadFile(t.Context(), path, compile.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		negated := sddOf(t, compile.Combination{Models: []*compile.Model{saved}, Not: true}, compile.Options{Method: compile.Apply, Reorder: reorder})
		if dd.SizeOf(negated).Edges > dd.SizeOf(f.Not()).Edges || negated.Count().Cmp(f.Not().Count()) != 0 {
			t.Errorf("%s: the negation has %+v, want at most %+v", reorder, dd.SizeOf(negated), dd.SizeOf(f.Not()))
		}
	}
}
