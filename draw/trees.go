package draw

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/ddtool/dd/pseudotree"
	"github.com/ddtool/dd/vtree"
)

func (o Options) variable(v int) string {
	if v < len(o.Names) {
		return o.Names[v]
	}
	return strconv.Itoa(v)
}

// PseudoTree draws a pseudo tree of g, with each variable's context below its
// name. If g is nil there are no contexts. The only error is that of ctx.
func PseudoTree(ctx context.Context, tree *pseudotree.Tree, g *pseudotree.Graph, options Options) (*Picture, error) {
	if !options.fits(tree.Len()) {
		depths := make([]int, tree.Len())
		for _, v := range tree.Preorder() {
			if parent := tree.Parent(v); parent >= 0 {
				depths[v] = depths[parent] + 1
			}
		}
		return chartByDepth("pseudo tree", depths), nil
	}
	p := &Picture{}
	for v := range tree.Len() {
		p.add(shape{form: decision, label: options.variable(v)})
		if parent := tree.Parent(v); parent >= 0 {
			p.arrows = append(p.arrows, arrow{from: parent, to: v, cell: wholeShape, plain: true})
		}
	}
	if g == nil {
		return p, nil
	}
	contexts, err := tree.Contexts(ctx, g)
	if err != nil {
		return nil, err
	}
	for v, ancestors := range contexts {
		var names []string
		for _, u := range ancestors {
			names = append(names, options.variable(u))
		}
		p.shapes[v].note = "[" + strings.Join(names, " ") + "]"
	}
	return p, nil
}

// Vtree draws a vtree. Its nodes have the numbers that the decision nodes of an
// SDD are drawn with, and that .vtree files use.
func Vtree(tree *vtree.Tree, options Options) *Picture {
	nodes := slices.Collect(tree.PostOrder(tree.Root()))
	if !options.fits(tree.Variables()) {
		depths := make([]int, tree.Nodes())
		for _, n := range slices.Backward(nodes) {
			if n != tree.Root() {
				depths[n] = depths[tree.Parent(n)] + 1
			}
		}
		return chartByDepth("vtree", depths)
	}
	p, shapes := &Picture{ordered: true}, make([]int, tree.Nodes())
	for _, n := range nodes {
		position := strconv.Itoa(tree.Position(n))
		if n.IsLeaf() {
			shapes[n] = p.add(shape{form: word, label: options.variable(n.Variable()), note: position})
			continue
		}
		shapes[n] = p.add(shape{form: decision, label: position})
		for _, child := range []vtree.Node{tree.Left(n), tree.Right(n)} {
			p.arrows = append(p.arrows, arrow{from: shapes[n], to: shapes[child], cell: wholeShape, plain: true})
		}
	}
	return p
}
