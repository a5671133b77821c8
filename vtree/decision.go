package vtree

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
		homes[i] = finder.home(scope)
	}
	return homes
}
