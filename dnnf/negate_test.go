package dnnf_test

import (
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/dnnf"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/topdown"
)

func TestNotOfAnFBDD(t *testing.T) {
	formula := &cnf.Formula{Variables: 5, Clauses: [][]cnf.Lit{{1, 2, -3}, {-1, 4}, {3, -4, 5}, {-2, -5}}}
	space := dnnf.NewFBDD(dd.New())
	f := topdown.DNNF(space, formula)
	for point := range 32 {
		if values := []int{point & 1, point >> 1 & 1, point >> 2 & 1, point >> 3 & 1, point >> 4}; f.Not().Eval(values) == formula.Eval(values) {
			t.Errorf("the negation agrees with the formula at %v", values)
		}
	}
	if f.Not().Not() != f || space.True().Not() != space.False() {
		t.Error("two negations do not cancel, or true does not become false")
	}
}

func TestNotOfADNNFPanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	dnnf.New(dd.New()).Var("x").Not()
}
