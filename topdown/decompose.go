package topdown

import (
	"cmp"
	"math"
	"slices"

	"github.com/ddtool/dd/internal/graph"
	"github.com/ddtool/dd/internal/simplify"
	"github.com/ddtool/dd/internal/store"
)

// A decomposition is an elimination tree of a formula's variables. Deciding
// them from the root down splits the formula soonest.
type decomposition struct {
	place  []int32 // by variable of the formula: its number in preorder, or -1 if it is gone
	depths []int32 // by place
	pull   float64 // how much branching should heed the depths
}

func decompose(s *store.Store, f *simplify.Formula) decomposition {
	d := decomposition{place: make([]int32, len(f.Equal))}
	variables := 0
	for v, l := range f.Equal {
		if d.place[v] = -1; int(l.Var()) == v && !f.Eliminated[v] {
			d.place[v] = int32(variables)
			variables++
		}
	}
	g, linked, active := graph.New(variables), make([]bool, variables), 0
	var scope []int32
	for _, clause := range f.Clauses {
		scope = scope[:0]
		for _, l := range clause {
			v := d.place[l.Var()]
			if scope = append(scope, v); len(clause) > 1 && !linked[v] {
				linked[v] = true
				active++
			}
		}
		g.AddScope(scope)
	}
	e, err := eliminate(s, g, active)
	if err != nil {
		s.Abort(err)
	}
	s.Poll()
	numbers, depths := make([]int32, variables), depthsIn(e)
	d.pull, d.depths = pull(active, e.Width), make([]int32, variables)
	for number, v := range graph.Preorder(e.Parent, nil) {
		numbers[v], d.depths[number] = int32(number), depths[v]
	}
	for v, at := range d.place {
		if at >= 0 {
			d.place[v] = numbers[at]
		}
	}
	return d
}

const (
	// Most formulas compile in milliseconds, so the first look for an order is
	// brief. One that it shows to be narrow and still hard gets a second.
	briefSteps, mostSteps = 1e6, 3e7
	// A decision costs time in proportion to its part, so a tall tree is quadratic.
	// Balancing it doubles its width, which pays from this many times 2^width.
	tallest = 64
)

func eliminate(s *store.Store, g *graph.Graph, active int) (*graph.Elimination, error) {
	e, err := g.Search(s.Context(), graph.Options{Threads: s.Threads(), Steps: briefSteps})
	if err != nil {
		return nil, err
	}
	if steps := min(math.Exp2(e.Cost), mostSteps); steps > 4*briefSteps && pull(active, e.Width) > 1 {
		if e, err = g.Search(s.Context(), graph.Options{Threads: s.Threads(), Steps: int64(steps)}); err != nil {
			return nil, err
		}
	}
	if height := slices.Max(append(depthsIn(e), 0)); float64(height) > tallest*math.Exp2(float64(e.Width)) {
		return g.Dissect(s.Context(), e)
	}
	return centre(g, e), nil
}

func depthsIn(e *graph.Elimination) []int32 {
	depths := make([]int32, len(e.Order))
	for _, v := range e.Order {
		if parent := e.Parent[v]; parent >= 0 {
			depths[v] = depths[parent] + 1
		}
	}
	return depths
}

// centre roots each tree of e at its central bucket, and keeps its width. A
// greedy order ends wherever the graph is densest, which may be far to one side.
func centre(g *graph.Graph, e *graph.Elimination) *graph.Elimination {
	n := len(e.Order)
	size, depths := make([]int32, n), depthsIn(e)
	for _, v := range slices.Backward(e.Order) {
		if size[v]++; e.Parent[v] >= 0 {
			size[e.Parent[v]] += size[v]
		}
	}
	// The buckets above more than half of a tree form a path, which ends at the
	// centre. Every variable hangs from that path at some depth.
	whole, hangs := make([]int32, n), make([]int32, n)
	onPath := func(v int32) bool { return 2*size[v] > whole[v] }
	for _, v := range e.Order {
		whole[v], hangs[v] = size[v], depths[v]
		if parent := e.Parent[v]; parent >= 0 {
			if whole[v] = whole[parent]; !onPath(v) {
				hangs[v] = hangs[parent]
			}
		}
	}
	// Seen from the centre, a variable of the path first appears in the deepest
	// bucket from which one of its neighbours hangs.
	appears := slices.Clone(hangs)
	for i := range g.Scopes() {
		deepest := int32(0)
		for _, v := range g.Scope(i) {
			deepest = max(deepest, hangs[v])
		}
		for _, v := range g.Scope(i) {
			appears[v] = max(appears[v], deepest)
		}
	}
	path := slices.DeleteFunc(slices.Clone(e.Order), func(v int32) bool { return !onPath(v) })
	slices.SortStableFunc(path, func(u, v int32) int { return cmp.Compare(appears[v], appears[u]) })
	return g.Eliminate(append(path, slices.DeleteFunc(e.Order, onPath)...))
}
