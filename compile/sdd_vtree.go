package compile

import (
	"iter"
	"slices"

	"github.com/ddtool/dd/internal/graph"
	"github.com/ddtool/dd/pseudotree"
	"github.com/ddtool/dd/vtree"
)

// quickOrder is the effort for an elimination order that search will improve on
// anyway: a few milliseconds beyond the first try.
const quickOrder = 1_000_000

// startingVtrees yields vtrees on which to start an SDD of the job's parts, the
// most promising first.
func (j *job) startingVtrees() iter.Seq[*vtree.Tree] {
	return func(yield func(*vtree.Tree) bool) {
		if j.hint != nil || !slices.ContainsFunc(j.parts, func(p part) bool { return p.gates == nil || p.gates.conjunctive }) {
			// Gates start as an OBDD, on which Apply is cheapest.
			order := convert[int](j.bddOrder())
			_ = yield(vtree.RightLinear(order)) && yield(vtree.Balanced(order))
			return
		}
		scopes, g := j.scopes(), graph.New(j.m.Variables())
		for _, scope := range scopes {
			g.AddScope(scope)
		}
		found, err := g.Search(j.ctx(), graph.Options{Seed: j.options.Seed, Steps: quickOrder})
		j.check(err)
		tree := vtree.NewDtree(scopes, found.Order).Vtree()
		for try := uint64(0); yield(tree) && try < 2; try++ {
			tree, err = vtree.Bisection(j.ctx(), j.m.Variables(), scopes, j.options.Seed+try)
			j.check(err)
		}
	}
}

// vtreeAlong returns the decision vtree that goes with a pseudo tree.
func (j *job) vtreeAlong(t *pseudotree.Tree) *vtree.Tree {
	return vtree.NewDtree(j.scopes(), convert[int32](t.Order())).Vtree()
}
