package vtree

import (
	"cmp"
	"slices"
)

// A part is a subtree under construction.
type part struct {
	top    Node
	leaves int32
}

// joinParts puts the smaller part on the left, since an SDD holds each prime
// together with its negation.
func (b *Builder) joinParts(x, y part) part {
	if x.leaves > y.leaves {
		x, y = y, x
	}
	return part{b.Join(x.top, y.top), x.leaves + y.leaves}
}

// longestChain bounds the depth that joining independent parts may add.
const longestChain = 16

// joinAll joins the parts, which it overwrites, into a chain that ends in the
// largest. Many parts are first paired up.
func (b *Builder) joinAll(parts []part) part {
	slices.SortStableFunc(parts, func(x, y part) int { return cmp.Compare(y.leaves, x.leaves) })
	for len(parts) > longestChain {
		paired := parts[:1]
		for pair := range slices.Chunk(parts[1:], 2) {
			if len(pair) == 2 {
				pair[0] = b.joinParts(pair[1], pair[0])
			}
			paired = append(paired, pair[0])
		}
		parts = paired
	}
	whole := part{top: None}
	for _, p := range parts {
		whole = b.joinParts(p, whole)
	}
	return whole
}
