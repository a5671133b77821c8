package bdd_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

const variables = 6

// A table has a function's value at each point; bit v of a point is variable v.
type table uint64

func tabulate(value func(point int) bool) (t table) {
	for point := range 1 << variables {
		if value(point) {
			t |= 1 << point
		}
	}
	return t
}

func (t table) at(point int) bool { return t>>point&1 != 0 }

func (t table) cofactor(v dd.Var, value int) table {
	return tabulate(func(point int) bool { return t.at(point&^(1<<v) | value<<v) })
}

func (t table) exists(vars []dd.Var) table {
	for _, v := range vars {
		t = t.cofactor(v, 0) | t.cofactor(v, 1)
	}
	return t
}

func valuesAt(point int) []int {
	values := make([]int, variables)
	for v := range values {
		values[v] = point >> v & 1
	}
	return values
}

func tableOf(f bdd.Func) table {
	return tabulate(func(point int) bool { return f.Eval(valuesAt(point)) })
}

// A world is a space with a source of random functions, each known as a table too.
type world struct {
	*testing.T
	*bdd.Space
	random *rand.Rand
}

// build makes the diagram of a table by Shannon expansion.
func (w world) build(t table, from dd.Var) bdd.Func {
	switch t {
	case 0:
		return w.False()
	case ^table(0):
		return w.True()
	}
	return w.Literal(from, 1).ITE(w.build(t.cofactor(from, 1), from+1), w.build(t.cofactor(from, 0), from+1))
}

// function draws dense, sparse and constant functions, and some of few variables.
func (w world) function() (bdd.Func, table) {
	t := table(w.random.Uint64())
	for range w.random.IntN(4) {
		t &= table(w.random.Uint64())
	}
	for range w.random.IntN(6) {
		t = t.cofactor(w.variable(), w.random.IntN(2))
	}
	if w.random.IntN(2) == 0 {
		t = ^t
	}
	return w.build(t, 0), t
}

func (w world) variable() dd.Var { return dd.Var(w.random.IntN(variables)) }

func (w world) someVariables() (vars []dd.Var) {
	for range w.random.IntN(5) {
		vars = append(vars, w.variable())
	}
	return vars
}

func (w world) shuffle() {
	order := w.Order()
	w.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	w.SetOrder(order)
}

// expect checks that f is the function, and the only handle of it.
func (w world) expect(operation string, f bdd.Func, want table) {
	w.Helper()
	if got := tableOf(f); got != want {
		w.Fatalf("%s = %064b, want %064b", operation, got, want)
	}
	if f != w.build(want, 0) {
		w.Fatalf("%s is not the handle that its table gives", operation)
	}
}

// eachWorld checks a property in random orders: plainly, under stress, and
// each time right after a limit has stopped it.
func eachWorld(t *testing.T, property func(w world)) {
	for _, setting := range []string{"plain", "stress", "limit"} {
		t.Run(setting, func(t *testing.T) {
			m, rounds, stopped := dd.New(), 300, 0
			w := world{t, bdd.New(m), rand.New(rand.NewPCG(1, 2))}
			for v := range variables {
				m.Declare(fmt.Sprint("x", v))
			}
			if setting == "stress" {
				m.SetStress(true)
				w.SetAutoReorder(true)
				rounds = 15
			}
			for range rounds {
				scope := m.Scope()
				w.shuffle()
				if setting == "limit" {
					err := m.Try(context.Background(), dd.Limits{Nodes: 1 + w.random.IntN(60)}, func() { property(w) })
					if limit, ok := errors.AsType[*dd.LimitError](err); ok && limit.Limit == dd.NodeLimit {
						stopped++
					} else if err != nil {
						t.Fatal(err)
					}
				}
				property(w)
				if err := m.Check(); err != nil {
					t.Fatal(err)
				}
				scope.Close()
			}
			if setting == "limit" && stopped == 0 {
				t.Error("no limit was reached")
			}
		})
	}
}

func mustPanic(t *testing.T, want string, call func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
			t.Errorf("panic %q, want one with %q", got, want)
		}
	}()
	call()
}
