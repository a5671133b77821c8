package pseudotree_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ddtool/dd/pseudotree"
)

func TestMergeKeepsAllAncestors(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		order, shorter := r.Perm(r.IntN(12)), r.IntN(12)
		a := randomTree(t, r, order)
		b := randomTree(t, r, slices.DeleteFunc(order, func(v int) bool { return v >= shorter }))
		merged, err := pseudotree.Merge(a, b)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, tree := range []*pseudotree.Tree{a, b} {
			for v := range tree.Len() {
				if parent := tree.Parent(v); parent >= 0 && !merged.Contains(parent, v) {
					t.Fatalf("seed %d: %d is no longer above %d", seed, parent, v)
				}
			}
		}
	}
}

// No pair of variables is in conflict here; only the four together are.
func TestMergeFindsACycle(t *testing.T) {
	a, _ := pseudotree.FromParents([]int{-1, 0, -1, 2})
	b, _ := pseudotree.FromParents([]int{3, -1, 1, -1})
	if _, err := pseudotree.Merge(a, b); err == nil {
		t.Error("the trees were merged")
	}
}
