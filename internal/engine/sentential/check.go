package sentential

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ddtool/dd/vtree"
)

// Check verifies that every node is compressed, trimmed and true to the vtree.
func (e *Engine) Check() error {
	var nodes []Edge
	for _, t := range e.tables {
		if t != nil {
			nodes = t.AppendNodes(nodes)
		}
	}
	for _, f := range nodes {
		if err := e.checkNode(f); err != nil {
			return fmt.Errorf("node %d: %w", f.Index(), err)
		}
	}
	return nil
}

func (e *Engine) checkNode(f Edge) error {
	at, elements := e.node(f)
	if at.IsLeaf() || e.store.TableOf(f) != e.tables[at>>1] {
		return errors.New("it is in the table of another vtree node")
	}
	normal := slices.Clone(elements)
	if normalize(normal) != 0 || !slices.Equal(normal, elements) {
		return errors.New("its elements are out of order, or negated")
	}
	if _, trims := trim(elements); trims {
		return errors.New("it is not trimmed")
	}
	sortBySub(normal)
	if len(slices.CompactFunc(normal, func(a, b Element) bool { return a.Sub == b.Sub })) < len(elements) {
		return errors.New("it is not compressed")
	}
	if !e.Fits(at, elements) || slices.ContainsFunc(elements, func(el Element) bool { return el.Prime == False }) {
		return errors.New("a prime is false, or an element is on the wrong side of the vtree")
	}
	return e.CheckPartition(elements)
}

// trim returns what compressed elements come to if they need no node.
func trim(elements []Element) (Edge, bool) {
	switch first := elements[0]; {
	case len(elements) == 1:
		return first.Sub, true
	case len(elements) == 2 && first.Sub|elements[1].Sub == True:
		return first.Prime ^ elements[1].Sub, true
	}
	return False, false
}

// Fits reports whether the primes lie left and the subs right of the internal node at.
func (e *Engine) Fits(at vtree.Node, elements []Element) bool {
	within := func(f Edge, n vtree.Node) bool { return f.Terminal() || e.tree.Contains(n, e.Home(f)) }
	return !slices.ContainsFunc(elements, func(el Element) bool {
		return !within(el.Prime, e.tree.Left(at)) || !within(el.Sub, e.tree.Right(at))
	})
}

// CheckPartition returns an error unless exactly one prime holds everywhere.
func (e *Engine) CheckPartition(elements []Element) error {
	covered, disjoint := e.union(elements)
	switch {
	case !disjoint:
		return errors.New("its primes overlap")
	case covered != True:
		return errors.New("its primes do not cover every case")
	}
	return nil
}

// union joins the primes by halves, and reports whether they are disjoint.
func (e *Engine) union(elements []Element) (covered Edge, disjoint bool) {
	switch len(elements) {
	case 0:
		return False, true
	case 1:
		return elements[0].Prime, true
	}
	left, leftDisjoint := e.union(elements[:len(elements)/2])
	right, rightDisjoint := e.union(elements[len(elements)/2:])
	if !leftDisjoint || !rightDisjoint || e.And(left, right) != False {
		return False, false
	}
	return e.Or(left, right), true
}
