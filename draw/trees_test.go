package draw

import (
	"testing"

	"github.com/ddtool/dd/pseudotree"
	"github.com/ddtool/dd/vtree"
)

func TestPseudoTreeHasContexts(t *testing.T) {
	g := pseudotree.NewGraph(4)
	g.AddScope(0, 1, 2)
	g.AddScope(1, 3)
	tree, names := must(pseudotree.FromOrder(g, []int{0, 1, 2, 3})), []string{"A", "B", "C", "D"}
	mustShow(t, must(PseudoTree(ctx, tree, g, Options{Names: names})), Mermaid, "C<br>#91;A B#93;", "D<br>#91;B#93;", "n1 --- n3")
	mustShow(t, must(PseudoTree(ctx, tree, nil, Options{})), Mermaid, `n3(["3"])`)
	mustShow(t, must(PseudoTree(ctx, tree, g, Options{MaxNodes: 3})), DOT, "pseudo tree of 4 nodes on 3 levels")
}

func TestVtreeHasPositions(t *testing.T) {
	tree := vtree.RightLinear([]int{2, 0, 1})
	mustShow(t, Vtree(tree, Options{Names: []string{"A", "B", "C"}}), Mermaid, `"C<br>0"`, `"B<br>4"`, `(["3"])`)
	mustShow(t, Vtree(tree, Options{MaxNodes: 2}), DOT, "vtree of 5 nodes on 3 levels")
	mustShow(t, Vtree(&vtree.Tree{}, Options{}), DOT, "digraph")
}
