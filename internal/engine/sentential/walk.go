package sentential

import (
	"slices"

	"github.com/dolthub/swiss"

	"github.com/ddtool/dd/internal/flat"
	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/vtree"
)

// Nodes lists the literals and decision nodes of the textbook diagram, in which
// f and its negation are two nodes, children first. Index gives their places.
func (e *Engine) Nodes(roots []Edge) (nodes []Edge, index *swiss.Map[Edge, int32]) {
	type visit struct {
		f        Edge
		expanded bool
	}
	index = swiss.NewMap[Edge, int32](64)
	var stack []visit
	reach := func(f Edge) {
		if !f.Terminal() && !index.Has(f) {
			stack = append(stack, visit{f, false})
		}
	}
	for _, root := range roots {
		for reach(root); len(stack) > 0; {
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if top.expanded {
				index.Put(top.f, int32(len(nodes)))
				nodes = append(nodes, top.f)
			} else if !index.Has(top.f) {
				e.store.Poll()
				stack = append(stack, visit{top.f, true})
				_, elements := e.node(top.f)
				for _, el := range elements {
					reach(el.Sub ^ top.f&1)
					reach(el.Prime)
				}
			}
		}
	}
	return nodes, index
}

// Measure returns the decision nodes and the elements of the textbook diagram.
func (e *Engine) Measure(roots []Edge) (nodes, size int) {
	all, _ := e.Nodes(roots)
	for _, f := range all {
		_, elements := e.node(f)
		nodes, size = nodes+min(len(elements), 1), size+len(elements)
	}
	return nodes, size
}

// Support returns the variables that f depends on, in ascending order.
func (e *Engine) Support(f Edge) []store.Var {
	var support []store.Var
	nodes, _ := e.Nodes([]Edge{f})
	for _, g := range nodes {
		if at := e.Home(g); at.IsLeaf() {
			support = append(support, store.Var(at.Variable()))
		}
	}
	slices.Sort(support)
	return slices.Compact(support)
}

// Eval returns f's value where each variable v has the value values[v].
func (e *Engine) Eval(f Edge, values []int) bool {
	nodes, index := e.Nodes([]Edge{f})
	results := make([]bool, len(nodes))
	holds := func(g Edge) bool {
		if g.Terminal() {
			return g == True
		}
		i, _ := index.Get(g)
		return results[i]
	}
	for i, g := range nodes {
		at, elements := e.node(g)
		if at.IsLeaf() {
			results[i] = (values[at.Variable()] == 0) == g.Complemented()
		} else {
			results[i] = slices.ContainsFunc(elements, func(el Element) bool { return holds(el.Prime) && holds(el.Sub^g&1) })
		}
	}
	return holds(f)
}

// Flatten adds root to b as a smooth circuit over all the store's variables.
func (e *Engine) Flatten(root Edge, b *flat.Builder) flat.Ref {
	// The vtree's leaves may be more or fewer than the declared variables.
	declared := e.store.Variables()
	order, rank := make([]int32, 0, declared), make([]int, e.tree.Variables()+1)
	for place, v := range e.tree.Order() {
		if v < declared {
			order = append(order, int32(v))
		}
		rank[place+1] = len(order)
	}
	for v := len(order); v < declared; v++ {
		order = append(order, int32(v))
	}
	span := func(n vtree.Node) (int, int) {
		from, to := e.tree.Span(n)
		return rank[from], rank[to]
	}
	nodes, index := e.Nodes([]Edge{root})
	ranges, built := b.Ranges(order), make([]flat.Ref, len(nodes))
	padded := func(f Edge, from, to int) flat.Ref {
		if f.Terminal() {
			return ranges.Pad(flat.Ref(f), from, to)
		}
		i, _ := index.Get(f)
		first, end := span(e.Home(f))
		return ranges.Pad(ranges.Pad(built[i], end, to), from, first)
	}
	var terms []flat.Ref
	for i, f := range nodes {
		at, elements := e.node(f)
		if at.IsLeaf() {
			built[i] = b.Literal(at.Variable(), int(1-f&1))
			continue
		}
		from, middle := span(e.tree.Left(at))
		_, to := span(at)
		terms = terms[:0]
		for _, el := range elements {
			if sub := el.Sub ^ f&1; sub != False {
				terms = append(terms, b.And(padded(el.Prime, from, middle), padded(sub, middle, to)))
			}
		}
		built[i] = b.Or(terms...)
	}
	return padded(root, 0, declared)
}
