package sdd_test

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/vtree"
)

const variables = 8

// A table is a truth table: bit i is the value where each variable v is bit v of i.
type table [1 << variables / 64]uint64

func tabulate(holds func(row int) bool) (t table) {
	for row := range 1 << variables {
		if holds(row) {
			t[row/64] |= 1 << (row % 64)
		}
	}
	return t
}

func (t table) at(row int) bool { return t[row/64]>>(row%64)&1 != 0 }

func (t table) count() (n int) {
	for _, word := range t {
		n += bits.OnesCount64(word)
	}
	return n
}

type pair struct {
	f sdd.Func
	t table
}

// A model is a pool of functions, each as an SDD and as a truth table.
type model struct {
	*rand.Rand
	space *sdd.Space
	pool  []pair
}

func newModel(seed uint64) *model {
	m := &model{Rand: rand.New(rand.NewPCG(seed, 1))}
	m.space = sdd.New(dd.New(), vtree.Random(m.Perm(variables-m.IntN(3)), seed))
	for v := range variables {
		m.pool = append(m.pool, pair{m.space.Var("v" + strconv.Itoa(v)), tabulate(func(row int) bool { return row>>v&1 != 0 })})
	}
	return m
}

func (m *model) pick() pair {
	return m.pool[max(m.IntN(len(m.pool)), m.IntN(len(m.pool)))]
}

// step adds the result of a random operation to the pool.
func (m *model) step() {
	p, q, r := m.pick(), m.pool[m.IntN(len(m.pool))], m.pick()
	u, v, value := dd.Var(m.IntN(variables)), dd.Var(m.IntN(variables)), m.IntN(2)
	around := func(i int) []bool {
		return []bool{p.t.at(i), p.t.at(i ^ 1<<u), p.t.at(i ^ 1<<v), p.t.at(i ^ (1<<u | 1<<v))}
	}
	add := func(f sdd.Func, holds func(int) bool) { m.pool = append(m.pool, pair{f, tabulate(holds)}) }
	switch m.IntN(16) {
	case 0:
		add(p.f.And(q.f), func(i int) bool { return p.t.at(i) && q.t.at(i) })
	case 1:
		add(p.f.Or(q.f), func(i int) bool { return p.t.at(i) || q.t.at(i) })
	case 2:
		add(p.f.Xor(q.f), func(i int) bool { return p.t.at(i) != q.t.at(i) })
	case 3:
		add(p.f.Iff(q.f), func(i int) bool { return p.t.at(i) == q.t.at(i) })
	case 4:
		add(p.f.Implies(q.f), func(i int) bool { return !p.t.at(i) || q.t.at(i) })
	case 5:
		add(p.f.Diff(q.f), func(i int) bool { return p.t.at(i) && !q.t.at(i) })
	case 6:
		add(p.f.Not(), func(i int) bool { return !p.t.at(i) })
	case 7:
		add(p.f.Exists(u, v), func(i int) bool { return slices.Contains(around(i), true) })
	case 8:
		add(p.f.Forall(u, v), func(i int) bool { return !slices.Contains(around(i), false) })
	case 9:
		add(p.f.Cofactor(v, value), func(i int) bool { return p.t.at(i&^(1<<v) | value<<v) })
	case 10:
		add(p.f.Nand(q.f), func(i int) bool { return !p.t.at(i) || !q.t.at(i) })
	case 11:
		add(p.f.Nor(q.f), func(i int) bool { return !p.t.at(i) && !q.t.at(i) })
	case 12:
		add(p.f.AndExists(q.f, v), func(i int) bool { return p.t.at(i) && q.t.at(i) || p.t.at(i^1<<v) && q.t.at(i^1<<v) })
	case 13:
		to := map[dd.Var]dd.Var{u: v, v: dd.Var(m.IntN(variables))}
		add(p.f.Rename(to), func(i int) bool {
			row := i
			for from, into := range to {
				row = row&^(1<<from) | i>>into&1<<from
			}
			return p.t.at(row)
		})
	default:
		add(p.f.ITE(q.f, r.f), func(i int) bool { return p.t.at(i) && q.t.at(i) || !p.t.at(i) && r.t.at(i) })
	}
}

// tableOf reads a truth table off the diagram, by traversal alone.
func tableOf(f sdd.Func, known map[sdd.Func]table) table {
	t, ok := known[f]
	if ok {
		return t
	}
	if v, value, ok := f.Literal(); ok || f.IsTrue() {
		t = tabulate(func(row int) bool { return !ok || row>>v&1 == value })
	}
	for _, el := range f.Elements() {
		prime, sub := tableOf(el.Prime, known), tableOf(el.Sub, known)
		for i := range t {
			t[i] |= prime[i] & sub[i]
		}
	}
	known[f] = t
	return t
}

func (m *model) verify(t *testing.T) {
	t.Helper()
	if err := m.space.Manager().Check(); err != nil {
		t.Fatal(err)
	}
	defer m.space.Manager().Scope().Close()
	known, handles := map[sdd.Func]table{}, map[table]sdd.Func{}
	for i, p := range m.pool {
		if got := tableOf(p.f, known); got != p.t {
			t.Fatalf("function %d is %x, want %x", i, got, p.t)
		}
		if twin, ok := handles[p.t]; ok && twin != p.f {
			t.Fatalf("function %d has two handles", i)
		}
		handles[p.t] = p.f
	}
}

func (m *model) size() dd.Size {
	var all []sdd.Func
	for _, p := range m.pool {
		all = append(all, p.f, p.f.Not())
	}
	return dd.SizeOf(all...)
}

func TestOperationsAgreeWithTruthTables(t *testing.T) {
	for seed := range uint64(150) {
		m := newModel(seed)
		for range 80 {
			m.step()
		}
		m.verify(t)
	}
}

func TestSearchAtEverySafePoint(t *testing.T) {
	for seed := range uint64(25) {
		m := newModel(seed)
		m.space.Manager().SetStress(true)
		m.space.SetAutoReorder(true)
		for range 50 {
			m.step()
		}
		m.verify(t)
		if m.space.Manager().Stats().Reorderings < 35 {
			t.Fatal("the vtree was not searched before every operation")
		}
	}
}

func TestNodeLimitLeavesHandlesValid(t *testing.T) {
	stopped := 0
	for seed := range uint64(40) {
		m := newModel(seed)
		manager := m.space.Manager()
		for i := range 90 {
			work := m.step
			if i%10 == 9 {
				work = m.space.Reorder
			}
			manager.Collect()
			err := manager.Try(context.Background(), dd.Limits{Nodes: manager.Stats().Nodes + 1 + m.IntN(20)}, work)
			if limit := new(dd.LimitError); errors.As(err, &limit) {
				stopped++
			}
		}
		m.verify(t)
	}
	if stopped < 40 {
		t.Errorf("only %d operations met the limit", stopped)
	}
}
