package sift

import (
	"slices"

	"github.com/ddtool/dd/internal/store"
)

// A pass stops after visiting baseWork nodes and levels plus workPerNode for
// each node, which only an order of thousands of variables reaches.
const (
	baseWork    = 1 << 27
	workPerNode = 512
)

// How far the graph may grow, in percent, before a direction is given up. On
// the ISCAS85 circuits a larger allowance costs time and finds the same orders.
const (
	variableGrowth = 10
	runGrowth      = 3
)

// A search keeps the best level seen for one variable or block.
type search struct {
	store       *store.Store
	growth      int
	best, least int
	drift       bool // whether a tie counts as better
}

// note records the size at a level, where the block may stay if it is allowed,
// and reports whether to go on.
func (s *search) note(level, size int, allowed bool) bool {
	if allowed && size < s.least+bit(s.drift) {
		s.best, s.least = level, size
	}
	return (!allowed || (size-s.least)*100 <= s.least*s.growth+smallGrowth*100) && !s.store.Alarmed()
}

// smallGrowth is a number of nodes by which even a tiny graph may grow.
const smallGrowth = 4

// SetGroups makes the variables with the same nonzero number move as one, and
// brings them together. The slice is indexed by variable, and may be short.
func (g *Graph) SetGroups(groups []int32) {
	if copy(g.groups, groups) > 0 {
		g.SetOrder(Gather(g.order, groups))
	}
}

// Sift moves each variable or group, fullest first, to the level where the
// graph is smallest (Rudell's algorithm).
func (g *Graph) Sift() {
	type block struct {
		first         store.Var
		length, nodes int
	}
	var blocks []block
	for level, v := range g.order {
		if g.open(level) {
			blocks = append(blocks, block{first: v})
		}
		b := &blocks[len(blocks)-1]
		if b.length++; !g.isolated(v) {
			b.nodes += len(g.lists[v])
		}
	}
	slices.SortStableFunc(blocks, func(a, b block) int { return b.nodes - a.nodes })
	budget := g.budget()
	for _, b := range blocks {
		if b.nodes == 0 || g.work > budget {
			break
		}
		level := int(g.levels[b.first])
		s := search{store: g.store, growth: variableGrowth, best: level, least: g.Size()}
		if b.length > 1 {
			g.siftBlock(level, b.length, &s)
			continue
		}
		// Drifting across a plateau gives the variables after this one new chances.
		s.drift = true
		g.lookDown(level, &s)
		s.drift = false
		g.lookUp(level, &s)
		g.store.Poll()
		g.move(level, s.best)
	}
}

// Minimise sifts single variables, and then runs of neighbours as wholes. That
// gets out of orders in which no variable can move without leaving its kin.
func (g *Graph) Minimise() {
	before := g.Size()
	g.Sift()
	for length := 2; ; length *= 2 {
		if g.Size() < before-before/200 {
			g.Sift()
		}
		if length > longestRun {
			return
		}
		before = g.Size()
		g.siftRuns(length)
	}
}

const longestRun = 8

func (g *Graph) budget() int { return g.work + baseWork + workPerNode*g.Size() }
