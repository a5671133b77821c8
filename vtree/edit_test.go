package vtree_test

import (
	"testing"

	"github.com/ddtool/dd/vtree"
)

func TestEditsKeepQueriesRight(t *testing.T) {
	for seed := range uint64(20) {
		tree, random := randomTree(seed)
		untouched, text := tree.Clone(), tree.String()
		for range 30 {
			switch n, move := vtree.Node(random.IntN(tree.Nodes())), random.IntN(3); {
			case n.IsLeaf():
				if move == 0 {
					tree.Append()
				}
			case move == 0 && !tree.Right(n).IsLeaf():
				tree.RotateLeft(n)
			case move == 1 && !tree.Left(n).IsLeaf():
				tree.RotateRight(n)
			default:
				tree.Swap(n)
			}
			verify(t, tree)
		}
		if untouched.String() != text {
			t.Fatal("an edit changed a clone")
		}
	}
}

func TestRotationsAndSwapsVisitTwelveShapes(t *testing.T) {
	tree, seen := vtree.RightLinear([]int{0, 1, 2}), map[string]bool{}
	for range 3 {
		root := tree.Root()
		for _, move := range []func(){
			func() { tree.RotateLeft(root) }, func() { tree.Swap(tree.Left(root)) },
			func() { tree.RotateRight(root) }, func() { tree.Swap(tree.Right(root)) },
		} {
			move()
			seen[tree.String()] = true
		}
	}
	if len(seen) != 12 || tree.String() != "(0 (1 2))" {
		t.Errorf("saw %d shapes and ended at %v", len(seen), tree)
	}
}

func TestAppendToNothing(t *testing.T) {
	var tree vtree.Tree
	for range 3 {
		tree.Append()
	}
	if tree.String() != "(0 (1 2))" {
		t.Errorf("got %v", &tree)
	}
}
