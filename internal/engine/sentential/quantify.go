package sentential

import (
	"slices"

	"github.com/dolthub/swiss"

	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/vtree"
)

// Cofactor returns f with variable v set to the value, 0 or 1.
func (e *Engine) Cofactor(f Edge, v store.Var, value int) Edge {
	e.stack = e.stack[:0]
	return e.cofactor(f, vtree.Leaf(int(v)), e.Literal(v, value))
}

func (e *Engine) cofactor(f Edge, leaf vtree.Node, literal Edge) Edge {
	if f.Terminal() {
		return f
	}
	at, elements := e.node(f)
	switch {
	case at == leaf:
		return f ^ literal ^ True
	case !e.tree.Contains(at, leaf):
		return f
	}
	result := e.store.Lookup(e.cofactorOp, f.Plain(), literal)
	if result == store.None {
		e.step(1)
		base := len(e.stack)
		for _, el := range elements {
			e.push(e.cofactor(el.Prime, leaf, literal), e.cofactor(el.Sub, leaf, literal))
		}
		result = e.finish(at, base)
		e.store.Remember(e.cofactorOp, f.Plain(), literal, result)
	}
	return result ^ f&1
}

// Exists returns the function that holds where f does for some values of vars.
func (e *Engine) Exists(f Edge, vars []store.Var) Edge {
	e.stack = e.stack[:0]
	q := quantifier{Engine: e, done: swiss.NewMap[Edge, Edge](16)}
	for _, v := range vars {
		if int(v) < e.tree.Variables() {
			place, _ := e.tree.Span(vtree.Leaf(int(v)))
			q.places = append(q.places, place)
		}
	}
	slices.Sort(q.places)
	q.places = slices.Compact(q.places)
	return q.exists(f)
}

type quantifier struct {
	*Engine
	places []int // of the quantified leaves, from the left
	done   *swiss.Map[Edge, Edge]
}

// below returns how many leaves below n are quantified, and whether all are.
func (q *quantifier) below(n vtree.Node) (count int, all bool) {
	from, to := q.tree.Span(n)
	first, _ := slices.BinarySearch(q.places, from)
	count, _ = slices.BinarySearch(q.places[first:], to)
	return count, count == to-from
}

func (q *quantifier) exists(f Edge) Edge {
	if f.Terminal() {
		return f
	}
	at, elements := q.node(f)
	switch count, all := q.below(at); {
	case all:
		return True
	case count == 0:
		return f
	}
	result, known := q.done.Get(f)
	if known {
		return result
	}
	q.store.Poll()
	q.step(1)
	if count, _ := q.below(q.tree.Left(at)); count == 0 {
		base := len(q.stack)
		for _, el := range elements {
			q.push(el.Prime, q.exists(el.Sub^f&1))
		}
		result = q.finish(at, base)
	} else {
		for _, el := range elements {
			if sub := el.Sub ^ f&1; sub != False && result != True {
				result = q.or(result, q.Decide(at, q.exists(el.Prime), q.exists(sub), False))
			}
		}
	}
	q.done.Put(f, result)
	return result
}
