package bdd_test

import (
	"runtime"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func TestOperatorsAgreeWithTruthTables(t *testing.T) {
	eachWorld(t, func(w world) {
		f, x := w.function()
		g, y := w.function()
		h, z := w.function()
		w.expect("Not", f.Not(), ^x)
		w.expect("And", f.And(g), x&y)
		w.expect("Or", f.Or(g), x|y)
		w.expect("Nand", f.Nand(g), ^(x & y))
		w.expect("Nor", f.Nor(g), ^(x | y))
		w.expect("Xor", f.Xor(g), x^y)
		w.expect("Iff", f.Iff(g), ^(x ^ y))
		w.expect("Implies", f.Implies(g), ^x|y)
		w.expect("Diff", f.Diff(g), x&^y)
		w.expect("ITE", f.ITE(g, h), x&y|^x&z)
		w.expect("ITE of related operands", f.ITE(f.Not(), g).Xor(g.ITE(h, h.Not())), ^x&y^^(y^z))
		if f.Entails(g) != (x&^y == 0) || !f.And(g).Entails(g) {
			w.Fatalf("Entails is wrong for %x and %x", x, y)
		}
		if f.IsFalse() != (x == 0) || f.IsTrue() != (^x == 0) {
			w.Fatalf("IsFalse or IsTrue is wrong for %x", x)
		}
	})
}

func TestMisusePanics(t *testing.T) {
	m := dd.New()
	b := bdd.New(m)
	x, colour := b.Var("x"), m.Declare("colour", "red", "green", "blue")
	scope := m.Scope()
	stale := x.And(b.Var("y"))
	scope.Close()
	mustPanic(t, "stale", func() { x.Or(stale) })
	mustPanic(t, "another manager", func() { x.And(bdd.New(dd.New()).Var("x")) })
	mustPanic(t, "zero handle", func() { x.And(bdd.Func{}) })
	mustPanic(t, "3 values", func() { b.Var("colour") })
	mustPanic(t, "3 values", func() { x.Compose(colour, x) })
	mustPanic(t, "not declared", func() { x.Exists(9) })
	mustPanic(t, "none with index 2", func() { b.Literal(0, 2) })
	mustPanic(t, "twice", func() { b.SetOrder([]dd.Var{0, 0}) })
	mustPanic(t, "constant", func() { b.True().Low() })
	mustPanic(t, "no value", func() { x.Eval(nil) })
}

// BenchmarkNewManager is a new manager and one small operation.
func BenchmarkNewManager(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		space := bdd.New(dd.New())
		space.Var("x").And(space.Var("y"))
	}
}

func TestNewManagerIsSmall(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	space := bdd.New(dd.New())
	space.Var("x").And(space.Var("y"))
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 100_000 {
		t.Errorf("a manager and one operation allocate %d bytes", bytes)
	}
}

func BenchmarkSmallOperation(b *testing.B) {
	space := bdd.New(dd.New())
	f, g := space.Var("x").Or(space.Var("y")), space.Var("y").Xor(space.Var("z"))
	for b.Loop() {
		f.And(g)
	}
}
