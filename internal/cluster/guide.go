package cluster

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ddtool/dd/internal/graph"
	"github.com/ddtool/dd/internal/sat"
	"github.com/ddtool/dd/model/cnf"
)

// A guide is a tree decomposition of the piece at the top of a cutting. It
// tells where to cut the pieces below, and guesses their cost.
type guide struct {
	variables []int32 // those of the top piece, which the other lists follow
	rank      []int32 // the place in a good elimination order, root first
	depth     []int32 // the number of separators above the variable's own
}

// newGuide decomposes what the solver's trail leaves of p, whose formula is f.
func newGuide(ctx context.Context, p *piece, f *cnf.Formula, solver *sat.Solver) (*guide, error) {
	open := cnf.Formula{Variables: f.Variables}
	for _, clause := range f.Clauses {
		if !isSatisfied(clause, solver) {
			open.Clauses = append(open.Clauses, slices.DeleteFunc(slices.Clone(clause), func(l cnf.Lit) bool {
				return solver.Value(solverLit(l)) == sat.False
			}))
		}
	}
	primal := primalGraph(&open)
	elimination, err := primal.Search(ctx, graph.Options{Tries: 16})
	if err != nil {
		return nil, err
	}
	dissection, err := primal.Dissect(ctx, elimination)
	if err != nil {
		return nil, err
	}
	g := &guide{variables: p.variables, rank: make([]int32, f.Variables), depth: make([]int32, f.Variables)}
	for i, v := range elimination.Order {
		g.rank[v] = int32(i)
	}
	// A separator is a path of the tree that does not fork.
	children := make([]int32, f.Variables)
	for _, parent := range dissection.Parent {
		if parent >= 0 {
			children[parent]++
		}
	}
	for _, v := range dissection.Order {
		if parent := dissection.Parent[v]; parent >= 0 {
			g.depth[v] = g.depth[parent] + min(children[parent]-1, 1)
		}
	}
	return g, nil
}

// sorted returns the variables of p's own formula in the order of a list of the
// guide, and the entry of that list for each.
func (g *guide) sorted(p *piece, by []int32) (order, keys []int32) {
	order, keys = upTo(len(p.variables)), make([]int32, len(p.variables))
	for i, v := range p.variables {
		at, _ := slices.BinarySearch(g.variables, v)
		keys[i] = by[at]
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	return order, keys
}

// candidates lists the variables of p's own formula, separator by separator
// from the top. Hidden ones are left out: their branches may share solutions.
func (g *guide) candidates(p *piece, shown []bool) [][]sat.Var {
	var separators [][]sat.Var
	order, depths := g.sorted(p, g.depth)
	depth := int32(-1)
	for _, v := range order {
		if !shown[p.variables[v]] {
			continue
		}
		if depths[v] != depth {
			separators, depth = append(separators, nil), depths[v]
		}
		separators[len(separators)-1] = append(separators[len(separators)-1], sat.Var(v))
	}
	return separators
}

// cost guesses log2 of the work on p, whose formula is f: the size of the
// tables of elimination, unless there are fewer sets of clauses than that.
func (g *guide) cost(p *piece, f *cnf.Formula) float64 {
	order, _ := g.sorted(p, g.rank)
	return min(primalGraph(f).Eliminate(order).Cost, float64(len(f.Clauses))+math.Log2(float64(f.Variables)))
}
