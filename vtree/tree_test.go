package vtree_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ddtool/dd/vtree"
)

func randomTree(seed uint64) (*vtree.Tree, *rand.Rand) {
	random := rand.New(rand.NewPCG(seed, 0))
	return vtree.Random(random.Perm(1+random.IntN(12)), seed), random
}

// inOrder lists the nodes below n by following children alone.
func inOrder(t *vtree.Tree, n vtree.Node) []vtree.Node {
	if n.IsLeaf() {
		return []vtree.Node{n}
	}
	return slices.Concat(inOrder(t, t.Left(n)), []vtree.Node{n}, inOrder(t, t.Right(n)))
}

func below(t *vtree.Tree, n vtree.Node) (variables []int) {
	for _, leaf := range inOrder(t, n) {
		if leaf.IsLeaf() {
			variables = append(variables, leaf.Variable())
		}
	}
	return variables
}

// verify compares every quick query with what the links say.
func verify(t *testing.T, tree *vtree.Tree) {
	t.Helper()
	nodes := inOrder(tree, tree.Root())
	if len(nodes) != tree.Nodes() || tree.Parent(tree.Root()) != vtree.None || !slices.Equal(tree.Order(), below(tree, tree.Root())) {
		t.Fatalf("%v: the root does not hold all the nodes in order", tree)
	}
	for i, a := range nodes {
		if from, to := tree.Span(a); tree.Position(a) != i || !slices.Equal(tree.Order()[from:to], below(tree, a)) {
			t.Fatalf("%v: node %d has the wrong place", tree, a)
		}
		under := inOrder(tree, a)
		for k, b := range nodes {
			common := a
			for !slices.Contains(inOrder(tree, common), b) {
				common = tree.Parent(common)
			}
			if tree.Contains(a, b) != slices.Contains(under, b) || tree.CommonAncestor(a, b) != common ||
				tree.Before(a, b) != (i < k && common != a && common != b) {
				t.Fatalf("%v: nodes %d and %d are wrongly related", tree, a, b)
			}
		}
	}
}

func TestQueriesFollowTheLinks(t *testing.T) {
	for seed := range uint64(50) {
		tree, _ := randomTree(seed)
		verify(t, tree)
	}
}

func TestEqualComparesShapes(t *testing.T) {
	var trees []*vtree.Tree
	for seed := range uint64(60) {
		trees = append(trees, vtree.Random(rand.New(rand.NewPCG(seed, 0)).Perm(3+int(seed%2)), seed))
	}
	for _, a := range trees {
		for _, b := range trees {
			if a.Equal(b) != (a.String() == b.String()) {
				t.Fatalf("%v.Equal(%v) = %v", a, b, a.Equal(b))
			}
		}
	}
}
