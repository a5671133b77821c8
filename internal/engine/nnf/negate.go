package nnf

import "github.com/ddtool/dd/internal/store"

// Negate returns an FBDD with its terminals exchanged.
func (e *Engine) Negate(root store.Edge) store.Edge {
	return fold(e.Walk(root), store.True, store.False, func(n store.Edge, children []store.Edge) store.Edge {
		return e.Decide(e.Var(n), children[0], children[1])
	})(root)
}
