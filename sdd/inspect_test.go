package sdd_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/vtree"
)

func TestQueriesAgreeWithTruthTables(t *testing.T) {
	for seed := range uint64(40) {
		m := newModel(seed)
		for range 50 {
			m.step()
			p, q := m.pool[len(m.pool)-1], m.pick()
			if got := p.f.Count(); got.Int64() != int64(p.t.count()) {
				t.Fatalf("Count() = %v, want %d", got, p.t.count())
			}
			if want := tabulate(func(i int) bool { return p.t.at(i) && !q.t.at(i) }) == (table{}); p.f.Entails(q.f) != want {
				t.Fatalf("Entails() = %v", !want)
			}
			var support []dd.Var
			row, values := m.IntN(1<<variables), make([]int, variables)
			for v := range variables {
				values[v] = row >> v & 1
				if tabulate(func(i int) bool { return p.t.at(i ^ 1<<v) }) != p.t {
					support = append(support, dd.Var(v))
				}
			}
			if got := p.f.Support(); !slices.Equal(got, support) {
				t.Fatalf("Support() = %v, want %v", got, support)
			}
			if solution, ok := p.f.Solution(); ok != (p.t.count() > 0) || ok && !p.f.Eval(solution) {
				t.Fatalf("Solution() = %v, %v", solution, ok)
			}
			if p.f.Eval(values) != p.t.at(row) {
				t.Fatalf("Eval(%v) = %v", values, !p.t.at(row))
			}
		}
	}
}

func TestCountRangesOverDeclaredVariables(t *testing.T) {
	m := dd.New()
	s := sdd.New(m, vtree.Balanced([]int{4, 0, 3, 2, 1}))
	x := s.Var("x")
	m.Declare("colour", "red", "green", "blue")
	f := x.Or(s.Var("y"))
	if got := f.Count(); got.Int64() != 9 {
		t.Errorf("with leaves to spare, Count() = %v, want 9", got)
	}
	for i := range 100 {
		m.Declare(string(rune('Ā' + i)))
	}
	if got, want := f.Count(), new(big.Int).Lsh(big.NewInt(9), 100); got.Cmp(want) != 0 {
		t.Errorf("with leaves lacking, Count() = %v, want %v", got, want)
	}
}
