package bdd_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func TestCardinality(t *testing.T) {
	eachWorld(t, func(w world) {
		var operands []bdd.Func
		var holding [1 << variables]int
		for range w.random.IntN(7) {
			f, x := w.function()
			operands = append(operands, f)
			for point := range holding {
				holding[point] += int(x >> point & 1)
			}
		}
		k := w.random.IntN(len(operands)+3) - 1
		w.expect("AtMost", w.AtMost(k, operands...), tabulate(func(point int) bool { return holding[point] <= k }))
		w.expect("AtLeast", w.AtLeast(k, operands...), tabulate(func(point int) bool { return holding[point] >= k }))
		w.expect("Exactly", w.Exactly(k, operands...), tabulate(func(point int) bool { return holding[point] == k }))
	})
}

func TestReorderingKeepsFunctions(t *testing.T) {
	eachWorld(t, func(w world) {
		f, x := w.function()
		g, y := w.function()
		w.shuffle()
		w.Manager().Collect()
		before := w.Manager().Stats().Nodes
		w.Reorder()
		if after := w.Manager().Stats().Nodes; after > before {
			w.Fatalf("sifting went from %d nodes to %d", before, after)
		}
		w.expect("f", f, x)
		w.expect("g", g, y)
	})
}

func TestSetOrderPutsTheListedFirst(t *testing.T) {
	b := bdd.New(dd.New())
	b.Var("a").And(b.Var("b")).Or(b.Var("c").And(b.Var("d")))
	b.SetOrder([]dd.Var{3, 1})
	b.Var("e")
	if got := b.Order(); !slices.Equal(got, []dd.Var{3, 1, 0, 2, 4}) {
		t.Errorf("the order is %v", got)
	}
}

// apart declares n variables x, then n variables y: the worst order for pairs.
func apart(n int) *bdd.Space {
	m := dd.New()
	for _, name := range []string{"x", "y"} {
		for i := range n {
			m.Declare(fmt.Sprint(name, i))
		}
	}
	return bdd.New(m)
}

// pairs is the disjunction of x & y for the numbers from to to-1.
func pairs(b *bdd.Space, from, to int) bdd.Func {
	scope := b.Manager().Scope()
	defer scope.Close()
	f := b.False()
	for i := from; i < to; i++ {
		f = f.Or(b.Var(fmt.Sprint("x", i)).And(b.Var(fmt.Sprint("y", i))))
		scope.KeepOnly(f)
	}
	scope.Escape(f)
	return f
}

func TestSiftingInterruptsAnOperationThatBlowsUp(t *testing.T) {
	// Both operands stay below the threshold of sifting; their disjunction would have 2^18 nodes.
	b := apart(17)
	b.SetAutoReorder(true)
	f, g := pairs(b, 0, 8), pairs(b, 8, 17)
	if n := b.Manager().Stats().Reorderings; n != 0 {
		t.Fatalf("%d reorderings came before the operation", n)
	}
	whole := f.Or(g)
	if stats := b.Manager().Stats(); stats.PeakNodes > 50_000 || whole != pairs(b, 0, 17) {
		t.Errorf("the result is wrong, or took %d nodes", stats.PeakNodes)
	}
}

func TestGroupsStayTogether(t *testing.T) {
	b := apart(8)
	f := pairs(b, 0, 8)
	count, groups := f.Count(), [][]dd.Var{{0, 5}, {1, 2, 15}, {8, 9}}
	for _, group := range groups {
		b.Group(group...)
	}
	for round := range 3 {
		order := b.Order()
		for _, group := range groups {
			at := slices.Index(order, group[0])
			if round < 2 && !slices.Equal(order[at:at+len(group)], group) {
				t.Fatalf("round %d: the order %v parts the group %v", round, order, group)
			}
		}
		if round == 1 {
			for v := range 16 {
				b.Group(dd.Var(v))
			}
		}
		b.SetOrder([]dd.Var{0, 1, 8})
		b.Reorder()
	}
	if size := dd.SizeOf(f).Nodes; size != 16 || f.Count().Cmp(count) != 0 {
		t.Errorf("without groups there are %d nodes and %v solutions, want 16 and %v", size, f.Count(), count)
	}
}

func TestLimitsStopAnOperationAndLeaveTheManagerUsable(t *testing.T) {
	b := apart(32)
	m := b.Manager()
	f, g := pairs(b, 0, 14), pairs(b, 14, 28)
	count := f.Count()
	for name, limits := range map[string]dd.Limits{
		dd.NodeLimit: {Nodes: 100_000, Memory: 64 << 20}, dd.MemoryLimit: {Memory: 16 << 20}, dd.TimeLimit: {Time: 5e6},
	} {
		err := m.Try(context.Background(), limits, func() {
			if name == dd.NodeLimit {
				pairs(b, 0, 32)
			}
			f.Or(g)
		})
		if limit, ok := errors.AsType[*dd.LimitError](err); !ok || limit.Limit != name {
			t.Errorf("the error is %v, want the %s limit", err, name)
		}
		if err := m.Check(); err != nil || f.Count().Cmp(count) != 0 || f != pairs(b, 0, 14) {
			t.Fatalf("after the %s limit the manager is broken: %v", name, err)
		}
	}
}

func TestALimitStopsSetOrder(t *testing.T) {
	b := apart(20)
	bad := b.Order()
	b.SetAutoReorder(true)
	f := pairs(b, 0, 20)
	count := f.Count()
	err := b.Manager().Try(context.Background(), dd.Limits{Nodes: 20_000}, func() { b.SetOrder(bad) })
	if err == nil || b.Manager().Check() != nil || f.Count().Cmp(count) != 0 {
		t.Errorf("the error is %v, the check says %v and the count is %v", err, b.Manager().Check(), f.Count())
	}
}
