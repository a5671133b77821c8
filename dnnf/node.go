package dnnf

import (
	"github.com/ddtool/dd"
	"github.com/ddtool/dd/internal/engine/nnf"
)

// An Op says what the top node of a circuit computes.
type Op int

// The kinds of node. A literal is a Decision between two constants. Or comes
// only from files whose disjunctions are not plain decisions.
const (
	Constant Op = iota // true or false, with no children
	Decision           // the child that the value of its variable selects
	And                // of children that share no variable
	Or                 // of children that share no solution
)

// Op returns the kind of f's top node.
func (f Func) Op() Op {
	if f.edge().Terminal() {
		return Constant
	}
	return [...]Op{nnf.Decision: Decision, nnf.And: And, nnf.Or: Or}[f.Space().engine().Op(f.edge())]
}

// Var returns the variable of f's top node. It panics unless that is a [Decision].
func (f Func) Var() dd.Var {
	if f.Op() != Decision {
		panic("dnnf: Var of a node that is no decision")
	}
	return f.Space().engine().Var(f.edge())
}

// Children returns the children of f's top node. Those of a [Decision] are for
// the values 0 and 1.
func (f Func) Children() []Func {
	if f.Op() == Constant {
		return nil
	}
	s := f.Space()
	edges := s.engine().Children(f.edge())
	children := make([]Func, len(edges))
	for i, child := range edges {
		children[i] = s.hold(child)
	}
	return children
}
