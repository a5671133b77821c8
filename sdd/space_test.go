package sdd_test

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/vtree"
)

func upTo(n int) []int {
	order := make([]int, n)
	for v := range order {
		order[v] = v
	}
	return order
}

func TestEqualTreesShareASpace(t *testing.T) {
	m := dd.New()
	rotated := vtree.LeftLinear(upTo(3))
	left := sdd.New(m, rotated)
	rotated.RotateRight(rotated.Root())
	right := sdd.New(m, rotated)
	if left == right || right != sdd.New(m, vtree.RightLinear(upTo(3))) || left != sdd.New(m, left.Tree()) {
		t.Error("spaces are not one for each shape of tree")
	}
	if plain := sdd.New(m, nil); plain.Var("x") != sdd.New(m, nil).Var("x") {
		t.Error("the default space changed")
	}
}

func TestReorderKeepsFunctions(t *testing.T) {
	before, after := 0, 0
	for seed := range uint64(60) {
		m := newModel(seed)
		for round := range 3 {
			for range 30 {
				m.step()
			}
			before += m.size().Edges
			m.space.Reorder()
			after += m.size().Edges
			if round != 1 { // once go on with the garbage of the search in place
				m.verify(t)
			}
		}
	}
	if after >= before {
		t.Errorf("search turned %d elements into %d", before, after)
	}
}

// pairedEquality is exponential on a vtree that keeps the halves apart.
func pairedEquality(s *sdd.Space, n int) sdd.Func {
	for v := range 2 * n {
		s.Manager().Declare(strconv.Itoa(v))
	}
	scope := s.Manager().Scope()
	defer scope.Close()
	f := s.True()
	for v := range dd.Var(n) {
		f = f.And(s.Literal(v, 1).Iff(s.Literal(v+dd.Var(n), 1)))
		scope.KeepOnly(f)
	}
	scope.Escape(f)
	return f
}

func TestAutomaticSearchAvoidsBlowUp(t *testing.T) {
	const n = 24
	s := sdd.New(dd.New(), vtree.Balanced(upTo(2*n)))
	s.SetAutoReorder(true)
	f := pairedEquality(s, n)
	s.Reorder()
	if size := dd.SizeOf(f).Edges; size > 2000 || f.Count().Int64() != 1<<n {
		t.Errorf("size %d, count %v", size, f.Count())
	}
}

// On a right-linear vtree each node is a node of the OBDD, whose other nodes are
// the literals: there is one for each distinct cofactor on a prefix of the order.
func TestRightLinearIsTheOBDD(t *testing.T) {
	for seed := range uint64(30) {
		m := newModel(seed)
		order := m.Perm(variables)
		m.space = sdd.New(m.space.Manager(), vtree.RightLinear(order))
		for v := range m.pool {
			m.pool[v].f = m.space.Literal(dd.Var(v), 1)
		}
		for range 60 {
			m.step()
		}
		p := m.pick()
		want := prefixCofactors(p.t, order)
		for _, literal := range m.pool[:variables] {
			delete(want, literal.t)
			delete(want, tabulate(func(i int) bool { return !literal.t.at(i) }))
		}
		if got := dd.SizeOf(p.f); got.Nodes != len(want) || got.Edges != 2*len(want) {
			t.Fatalf("size %+v, want %d nodes of two elements", got, len(want))
		}
	}
}

// prefixCofactors returns the functions at the inner nodes of an OBDD.
func prefixCofactors(t table, order []int) map[table]bool {
	found := map[table]bool{}
	var descend func(t table, order []int)
	descend = func(t table, order []int) {
		if n := t.count(); n > 0 && n < 1<<variables {
			found[t] = true
			descend(tabulate(func(i int) bool { return t.at(i | 1<<order[0]) }), order[1:])
			descend(tabulate(func(i int) bool { return t.at(i &^ (1 << order[0])) }), order[1:])
		}
	}
	descend(t, order)
	return found
}

func TestMisusePanics(t *testing.T) {
	m := dd.New()
	s := sdd.New(m, nil)
	x, colour := s.Var("x"), m.Declare("colour", "red", "green", "blue")
	for says, misuse := range map[string]func(){
		"3 values":        func() { s.Literal(colour, 1) },
		"not declared":    func() { x.Exists(7) },
		"no value for":    func() { x.Eval(nil) },
		"another manager": func() { x.And(sdd.New(dd.New(), nil).Var("x")) },
		"foreign":         func() { x.And(sdd.New(m, vtree.Balanced(upTo(4))).Var("x")) },
	} {
		func() {
			defer func() {
				if message, _ := recover().(string); !strings.Contains(message, says) {
					t.Errorf("got the panic %q, want one that says %q", message, says)
				}
			}()
			misuse()
		}()
	}
}

func TestApplyOnABalancedVtreeHeedsTheMemoryLimit(t *testing.T) {
	const n, most = 20, 2 << 20
	m := dd.New()
	s := sdd.New(m, vtree.Balanced(upTo(2*n)))
	for v := range 2 * n {
		m.Declare("v" + strconv.Itoa(v))
	}
	// Saying that the halves are equal takes one node of 2^n elements.
	f, done := s.True(), 0
	err := m.Try(t.Context(), dd.Limits{Memory: most}, func() {
		for ; done < n; done++ {
			f = f.And(s.Literal(dd.Var(done), 1).Iff(s.Literal(dd.Var(done+n), 1)))
		}
	})
	if limit, ok := errors.AsType[*dd.LimitError](err); !ok || limit.Limit != dd.MemoryLimit || m.Stats().PeakBytes > most {
		t.Errorf("got %v after %d bytes, want the memory limit", err, m.Stats().PeakBytes)
	}
	if count := f.Count(); count.BitLen() != 2*n-done+1 {
		t.Errorf("after %d steps the count is %v", done, count)
	}
}
