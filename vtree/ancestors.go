package vtree

import (
	"cmp"
	"slices"
)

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

// home returns the lowest node that contains the scope, or None if that is empty.
func (a *ancestors) home(scope []int32) Node {
	if len(scope) == 0 {
		return None
	}
	first, last := Leaf(int(scope[0])), Leaf(int(scope[0]))
	for _, v := range scope[1:] {
		if leaf := Leaf(int(v)); a.Before(leaf, first) {
			first = leaf
		} else if a.Before(last, leaf) {
			last = leaf
		}
	}
	return a.common(first, last)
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
