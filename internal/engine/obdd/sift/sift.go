package sift

import (
	"slices"

	"github.com/ddtool/dd/internal/store"
)

// A pass stops after visiting baseWork nodes and levels plus workPerNode for
// each node, which only an order of thousands of variables reaches.
const (
	baseWork    = 1 << 28
	workPerNode = 512
)

var Growth = 120

// A search keeps the best level seen for one variable or group.
type search struct {
	store       *store.Store
	best, least int
}

// note records the size at a level, where the variable may stay if it is
// allowed. It reports whether to go on: not once the graph has grown by a fifth.
func (s *search) note(level, size int, allowed bool) bool {
	if allowed && size < s.least {
		s.best, s.least = level, size
	}
	return (!allowed || size*100 <= s.least*Growth) && !s.store.Alarmed()
}

// Sift moves each variable or group, fullest first, to the level where the
// graph is smallest (Rudell's algorithm). Variables with the same nonzero number
// in groups, which is indexed by variable and may be short, form a group.
func (g *Graph) Sift(groups []int32) {
	g.groups = append(slices.Clone(groups), make([]int32, len(g.order)-len(groups))...)
	if len(groups) > 0 {
		g.SetOrder(Gather(g.order, groups))
	}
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
	budget := g.work + baseWork + workPerNode*g.Size()
	for _, b := range blocks {
		if b.nodes == 0 || g.work > budget {
			break
		}
		level := int(g.levels[b.first])
		s := search{g.store, level, g.Size()}
		if b.length > 1 {
			g.siftGroup(level, b.length, &s)
			continue
		}
		g.lookDown(level, &s)
		g.lookUp(level, &s)
		g.store.Poll()
		g.move(level, s.best)
	}
}

// open reports whether a variable may go right above a level: not into a group.
func (g *Graph) open(level int) bool {
	if level == 0 || level == len(g.order) {
		return true
	}
	group := g.groups[g.order[level]]
	return group == 0 || group != g.groups[g.order[level-1]]
}

// siftGroup sifts the group that starts at a level by swaps, nearer end first.
func (g *Graph) siftGroup(level, length int, s *search) {
	last, step := len(g.order)-length, 1
	if level < last-level {
		step = -1
	}
	for range 2 {
		for more := true; more && level+step >= 0 && level+step <= last; {
			allowed := false
			if step > 0 {
				allowed = g.open(level + length + 1)
			} else {
				allowed = g.open(level - 1)
			}
			level = g.moveGroup(level, length, level+step)
			more = s.note(level, g.Size(), allowed)
		}
		level, step = g.moveGroup(level, length, s.best), -step
	}
}

func (g *Graph) moveGroup(from, length, to int) int {
	for ; from < to; from++ {
		g.move(from+length, from)
	}
	for ; from > to; from-- {
		g.move(from-1, from+length-1)
	}
	return to
}

// Gather returns the order with the members of each group right after its first.
func Gather(order []store.Var, groups []int32) []store.Var {
	members := map[int32][]store.Var{}
	for _, v := range order {
		if int(v) < len(groups) && groups[v] != 0 {
			members[groups[v]] = append(members[groups[v]], v)
		}
	}
	gathered := make([]store.Var, 0, len(order))
	for _, v := range order {
		if int(v) >= len(groups) || groups[v] == 0 {
			gathered = append(gathered, v)
		} else if all := members[groups[v]]; all[0] == v {
			gathered = append(gathered, all...)
		}
	}
	return gathered
}
