package obdd

import (
	"math/bits"
	"slices"

	"github.com/ddtool/dd/internal/flat"
	"github.com/ddtool/dd/internal/store"
)

// reach returns the nodes of the textbook diagram that the roots share: each
// function that they lead to, but for the constants.
func (e *Engine) reach(roots []Edge) (found []Edge) {
	if need := e.store.Capacity() / 32; len(e.seen) < need {
		e.seen = make([]uint64, need+need/4)
	}
	seen, nodes := e.seen, e.store.Nodes()
	seen[0] = 1<<False | 1<<True
	defer func() {
		for _, f := range found {
			seen[f>>6] = 0
		}
	}()
	visit := func(f Edge) {
		if word, bit := &seen[f>>6], uint64(1)<<(f&63); *word&bit == 0 {
			*word |= bit
			found = append(found, f)
		}
	}
	for _, f := range roots {
		visit(f)
	}
	for i := 0; i < len(found); i++ {
		if i&0xFFFF == 0 {
			e.store.Poll()
		}
		f := found[i]
		n := &nodes[f>>1]
		visit(n.Lo ^ f&1)
		visit(n.Hi ^ f&1)
	}
	return found
}

// Measure returns the nodes and edges of the textbook diagram of the roots.
func (e *Engine) Measure(roots []Edge) (nodes, edges int) {
	nodes = len(e.reach(roots))
	return nodes, 2 * nodes
}

// Support returns the variables that the roots depend on, in order of declaration.
func (e *Engine) Support(roots ...Edge) []store.Var {
	var vars []store.Var
	for _, f := range e.reach(roots) {
		if v := e.VarAt(e.Top(f)); len(vars) == 0 || vars[len(vars)-1] != v {
			vars = append(vars, v)
		}
	}
	slices.Sort(vars)
	return slices.Clip(slices.Compact(vars))
}

// A Listing numbers the nodes of a textbook diagram, for a pass over them that
// keeps its values in a slice. It is valid until the next safe point.
type Listing struct {
	// Nodes has the deepest level first, so children come before parents.
	Nodes []Edge

	sorted []Edge   // of a small diagram: the nodes in ascending order
	member []uint64 // of a large one: a bit for each edge,
	before []uint32 // and the number of bits before each word
}

// List returns the nodes that the roots share.
func (e *Engine) List(roots ...Edge) *Listing {
	found, levels := e.reach(roots), len(e.Order())
	if len(found)*256 < e.store.Capacity()+16*levels {
		l := &Listing{Nodes: found, sorted: append([]Edge{False, True}, found...)}
		slices.Sort(l.sorted)
		slices.SortStableFunc(found, func(f, g Edge) int { return int(e.Top(g)) - int(e.Top(f)) })
		return l
	}
	l := &Listing{Nodes: make([]Edge, len(found)), member: make([]uint64, e.store.Capacity()/32)}
	l.member[0] = 1<<False | 1<<True
	starts := make([]uint32, levels+1)
	for _, f := range found {
		l.member[f>>6] |= 1 << (f & 63)
		starts[e.Top(f)]++
	}
	for level := levels - 1; level >= 0; level-- {
		starts[level] += starts[level+1]
	}
	for _, f := range found {
		next := &starts[e.Top(f)+1]
		l.Nodes[*next] = f
		*next++
	}
	l.before = make([]uint32, len(l.member))
	for i, word := range l.member[:len(l.member)-1] {
		l.before[i+1] = l.before[i] + uint32(bits.OnesCount64(word))
	}
	return l
}

// Len returns the number of nodes plus two for the constants.
func (l *Listing) Len() int { return len(l.Nodes) + 2 }

// Number returns f's own number below [Listing.Len]: 0 for False, 1 for True.
// It is not f's place in Nodes.
func (l *Listing) Number(f Edge) int {
	if l.member == nil {
		at, _ := slices.BinarySearch(l.sorted, f)
		return at
	}
	return int(l.before[f>>6]) + bits.OnesCount64(l.member[f>>6]&(1<<(f&63)-1))
}

// depth is [Engine.Top] with the constants right below the last level.
func (e *Engine) depth(f Edge) int { return min(int(e.Top(f)), len(e.order)) }

// Flatten adds root to b as a smooth circuit.
func (e *Engine) Flatten(root Edge, b *flat.Builder) flat.Ref {
	l := e.List(root)
	order := make([]int32, len(e.order))
	for level, v := range e.order {
		order[level] = int32(v)
	}
	ranges, refs := b.Ranges(order), make([]flat.Ref, l.Len())
	refs[1] = flat.True
	below := func(level int, f Edge) flat.Ref { return ranges.Pad(refs[l.Number(f)], level+1, e.depth(f)) }
	for _, f := range l.Nodes {
		level := e.depth(f)
		lo, hi := e.Branches(f)
		v := int(order[level])
		refs[l.Number(f)] = b.Or(b.And(b.Literal(v, 0), below(level, lo)), b.And(b.Literal(v, 1), below(level, hi)))
	}
	return below(-1, root)
}
