package vtree

import (
	"cmp"
	"slices"
)

// IsShannon reports whether n is internal with a leaf as its left child. An SDD
// node there decides on that one variable, as an OBDD node does.
func (t *Tree) IsShannon(n Node) bool { return !n.IsLeaf() && t.Left(n).IsLeaf() }

// IsDecision reports whether t is a decision vtree for the formula: only at
// Shannon nodes may a clause have variables below both children. The formula
// then falls into independent parts at every other node, which is what
// top-down compilation needs (Oztok and Darwiche, IJCAI 2015).
func (t *Tree) IsDecision(scopes [][]int32) bool {
	finder := t.ancestors()
	for _, scope := range scopes {
		leaves := finder.sorted(scope)
		for i := 1; i < len(leaves); i++ {
			if !t.IsShannon(finder.common(leaves[i-1], leaves[i])) {
				return false
			}
		}
	}
	return true
}

// DecisionWidth returns a width w for a decision vtree: whatever is decided
// above a node, at most 2^w different formulas remain below it. It is the
// largest, over the internal nodes, of the smaller of two counts: the clauses
// that lie partly below the node, and their variables that lie outside it.
func (t *Tree) DecisionWidth(scopes [][]int32) int {
	// A clause lies along one path, so it reaches a node below one of its
	// variables exactly if its rightmost variable does.
	reaches := make([][]int32, t.Variables())
	finder := t.ancestors()
	for _, scope := range scopes {
		leaves := finder.sorted(scope)
		for _, leaf := range leaves {
			reaches[leaf.Variable()] = append(reaches[leaf.Variable()], int32(leaves[len(leaves)-1].Variable()))
		}
	}
	variables := make([]int32, t.Nodes())
	for v, ends := range reaches {
		finder.markPaths(variables, append(ends, int32(v)))
		variables[Leaf(v)]--
	}
	t.sumUp(variables)
	clauses, width := finder.straddling(scopes), int32(0)
	for n := 1; n < t.Nodes(); n += 2 {
		width = max(width, min(clauses[n], variables[n]))
	}
	return int(width)
}

// Homes returns for each scope the lowest node that contains all its variables,
// or [None] for an empty one.
func (t *Tree) Homes(scopes [][]int32) []Node {
	finder, homes := t.ancestors(), make([]Node, len(scopes))
	for i, scope := range scopes {
		homes[i] = None
		if len(scope) == 0 {
			continue
		}
		first, last := Leaf(int(scope[0])), Leaf(int(scope[0]))
		for _, v := range scope[1:] {
			if leaf := Leaf(int(v)); t.Before(leaf, first) {
				first = leaf
			} else if t.Before(last, leaf) {
				last = leaf
			}
		}
		homes[i] = finder.common(first, last)
	}
	return homes
}

// ancestors finds common ancestors in logarithmic time on a tree of any depth,
// by skew-binary jump pointers. It is valid until the tree changes.
type ancestors struct {
	*Tree
	jump   []Node
	leaves []Node
}

func (t *Tree) ancestors() *ancestors {
	jump, depth := make([]Node, t.Nodes()), make([]int32, t.Nodes())
	for _, n := range slices.Backward(slices.AppendSeq(make([]Node, 0, t.Nodes()), t.PostOrder(t.Root()))) {
		parent := t.Parent(n)
		if parent == None {
			jump[n] = n
			continue
		}
		depth[n], jump[n] = depth[parent]+1, parent
		if far := jump[parent]; depth[parent]-depth[far] == depth[far]-depth[jump[far]] {
			jump[n] = jump[far]
		}
	}
	return &ancestors{Tree: t, jump: jump}
}

func (a *ancestors) common(x, y Node) Node {
	for !a.Contains(x, y) {
		if a.Contains(a.jump[x], y) {
			x = a.Parent(x)
		} else {
			x = a.jump[x]
		}
	}
	return x
}

// sorted returns the distinct leaves of a scope from left to right. The next
// call overwrites them.
func (a *ancestors) sorted(scope []int32) []Node {
	a.leaves = a.leaves[:0]
	for _, v := range scope {
		a.leaves = append(a.leaves, Leaf(int(v)))
	}
	slices.SortFunc(a.leaves, func(x, y Node) int { return cmp.Compare(a.nodes[x].from, a.nodes[y].from) })
	return slices.Compact(a.leaves)
}

// markPaths changes marks so that sumUp counts one more at every node with a
// variable of the scope below it. It returns the scope's home.
func (a *ancestors) markPaths(marks []int32, scope []int32) Node {
	leaves := a.sorted(scope)
	for i, leaf := range leaves {
		marks[leaf]++
		if i > 0 {
			marks[a.common(leaves[i-1], leaf)]--
		}
	}
	return a.common(leaves[0], leaves[len(leaves)-1])
}

// straddling counts for each node the scopes that lie partly below it.
func (a *ancestors) straddling(scopes [][]int32) []int32 {
	counts := make([]int32, a.Nodes())
	for _, scope := range scopes {
		if len(scope) > 1 {
			counts[a.markPaths(counts, scope)]--
		}
	}
	a.sumUp(counts)
	return counts
}

// sumUp replaces the value of each node by the sum over its subtree.
func (t *Tree) sumUp(values []int32) {
	for n := range t.PostOrder(t.Root()) {
		if !n.IsLeaf() {
			values[n] += values[t.Left(n)] + values[t.Right(n)]
		}
	}
}
