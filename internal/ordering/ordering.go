// Package ordering chooses a variable order for an OBDD before anything is
// built, from the structure of a formula or circuit. Orders are written root
// first, and depend only on the input and the seed.
package ordering

import (
	"context"
	"math"
	"slices"

	"github.com/ddtool/dd/internal/graph"
)

// A hypergraph has a vertex for each variable and a net for each constraint.
type hypergraph struct {
	nets   [][]int32
	netsOf [][]int32 // by vertex
	pins   int
}

func newHypergraph(variables int, scopes [][]int32) *hypergraph {
	h := &hypergraph{}
	for _, scope := range scopes {
		net := slices.Clone(scope)
		slices.Sort(net)
		if net = slices.Compact(net); len(net) > 1 {
			h.nets = append(h.nets, net)
		}
	}
	slices.SortFunc(h.nets, slices.Compare)
	h.nets = slices.CompactFunc(h.nets, slices.Equal)
	h.netsOf = graph.Group(variables, func(yield func(key, value int32)) {
		for i, net := range h.nets {
			for _, v := range net {
				yield(v, int32(i))
			}
		}
	})
	for _, net := range h.nets {
		h.pins += len(net)
	}
	return h
}

// Sizes in pins above which a heuristic would take more than about a second.
const (
	mostToBisect    = 100_000
	mostToEliminate = 1_000_000
	forceWork       = 20_000_000
)

var Only = -1
var Alpha = 0.25
var Log func(int, float64)

// Constraints returns an order for the conjunction of constraints with these
// scopes. It takes the best by estimate of the order of declaration, FORCE,
// recursive bisection and a walk of an elimination tree. It fails only if ctx ends.
func Constraints(ctx context.Context, variables int, scopes [][]int32, seed uint64) ([]int32, error) {
	h := newHypergraph(variables, scopes)
	declared := make([]int32, variables)
	for v := range declared {
		declared[v] = int32(v)
	}
	best, least := declared, h.estimate(declared)
	// A handful of nodes for each variable leaves nothing to gain.
	if least <= math.Log2(float64(variables))+2*Alpha {
		return best, nil
	}
	k := 0
	consider := func(order []int32) {
		reversed := slices.Clone(order)
		slices.Reverse(reversed)
		if k == Only {
			least = 1e9
		}
		for _, candidate := range [][]int32{order, reversed} {
			cost := h.estimate(candidate)
			if Log != nil {
				Log(k, cost)
			}
			if cost < least && (Only < 0 || k == Only) {
				best, least = candidate, cost
			}
		}
		k++
	}
	consider(declared)
	consider(h.force(ctx, declared))
	if h.pins <= mostToEliminate {
		order, err := h.walkTree(ctx, seed)
		if err != nil {
			return nil, err
		}
		consider(order)
	}
	if h.pins <= mostToBisect {
		order, err := h.bisect(ctx, declared, seed)
		if err != nil {
			return nil, err
		}
		consider(order)
	}
	return best, ctx.Err()
}

func positions(order []int32) []int32 {
	at := make([]int32, len(order))
	for i, v := range order {
		at[v] = int32(i)
	}
	return at
}

// estimate returns the binary logarithm of a guess at the OBDD's size. A level
// can have no more nodes than there are assignments to the variables above it
// that share a net with one below. Real constraints reach a small root of that.
func (h *hypergraph) estimate(order []int32) float64 {
	at := positions(order)
	needed := slices.Clone(at) // by vertex, the last position that shares a net with it
	for _, net := range h.nets {
		last := int32(0)
		for _, v := range net {
			last = max(last, at[v])
		}
		for _, v := range net {
			needed[v] = max(needed[v], last)
		}
	}
	widths := make([]int32, len(order)+1)
	for v, last := range needed {
		widths[at[v]+1]++
		widths[last+1]--
	}
	for i := range order {
		widths[i+1] += widths[i]
	}
	widest, sum := slices.Max(widths), 0.0
	for _, width := range widths[1:] {
		sum += math.Exp2(Alpha * float64(width-widest))
	}
	return Alpha*float64(widest) + math.Log2(sum)
}

// walkTree returns the preorder of an elimination tree. Small subtrees come
// first, so that their ancestors are soon done with.
func (h *hypergraph) walkTree(ctx context.Context, seed uint64) ([]int32, error) {
	g := graph.New(len(h.netsOf))
	for _, net := range h.nets {
		g.AddScope(net)
	}
	tree, err := g.Search(ctx, graph.Options{Seed: seed, Tries: 4})
	if err != nil {
		return nil, err
	}
	sizes := make([]int32, len(tree.Order))
	for _, v := range slices.Backward(tree.Order) {
		if sizes[v]++; tree.Parent[v] >= 0 {
			sizes[tree.Parent[v]] += sizes[v]
		}
	}
	bySize := slices.Clone(tree.Order)
	slices.SortStableFunc(bySize, func(u, v int32) int { return int(sizes[u] - sizes[v]) })
	return graph.Preorder(tree.Parent, bySize), nil
}
