package bdd_test

import (
	"slices"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func TestQuantifiers(t *testing.T) {
	eachWorld(t, func(w world) {
		f, x := w.function()
		g, y := w.function()
		vars := w.someVariables()
		w.expect("Exists", f.Exists(vars...), x.exists(vars))
		w.expect("Forall", f.Forall(vars...), ^(^x).exists(vars))
		w.expect("AndExists", f.AndExists(g, vars...), (x & y).exists(vars))
	})
}

func TestCofactors(t *testing.T) {
	eachWorld(t, func(w world) {
		f, x := w.function()
		care, c := w.function()
		v, value := w.variable(), w.random.IntN(2)
		w.expect("Cofactor", f.Cofactor(v, value), x.cofactor(v, value))

		restricted := f.Restrict(care)
		w.expect("Restrict where it matters", restricted.And(care), x&c)
		for _, v := range restricted.Support() {
			if !slices.Contains(f.Support(), v) {
				w.Fatalf("Restrict brought in variable %d", v)
			}
		}

		constrained := f.Constrain(care)
		order := w.Order()
		w.expect("Constrain", constrained, tabulate(func(point int) bool {
			for distance := range 1 << variables {
				near := point
				for level, v := range order {
					near ^= distance >> (variables - 1 - level) & 1 << v
				}
				if c.at(near) {
					return x.at(near)
				}
			}
			return false
		}))
	})
}

func TestSubstitution(t *testing.T) {
	eachWorld(t, func(w world) {
		f, x := w.function()
		g, y := w.function()
		v := w.variable()
		w.expect("Compose", f.Compose(v, g), y&x.cofactor(v, 1)|^y&x.cofactor(v, 0))

		replaced := func(with map[dd.Var]table) table {
			return tabulate(func(point int) bool {
				image := point
				for v, t := range with {
					image = image&^(1<<v) | int(t>>point&1)<<v
				}
				return x.at(image)
			})
		}
		funcs, tables := map[dd.Var]bdd.Func{}, map[dd.Var]table{}
		for _, v := range w.someVariables() {
			funcs[v], tables[v] = w.function()
		}
		w.expect("Substitute", f.Substitute(funcs), replaced(tables))

		names := map[dd.Var]dd.Var{}
		clear(tables)
		for _, v := range w.someVariables() {
			names[v] = w.variable()
			tables[v] = tableOf(w.Literal(names[v], 1))
		}
		w.expect("Rename", f.Rename(names), replaced(tables))
	})
}
