package andor

import (
	"slices"

	"github.com/ddtool/dd/internal/store"
)

// A swapper exchanges neighbouring variables of the MDDs in place, so that every
// edge keeps its meaning. It counts references, to know the size at all times.
type swapper struct {
	*Engine
	references []int32 // by node index
	edges      int     // of all live nodes: what sifting minimises
	work       int64   // words read and written so far
	swaps      int

	nodes, movers, old, column, row []Edge
}

func (e *Engine) newSwapper() *swapper {
	e.adopt()
	e.store.Collect()
	s := &swapper{Engine: e, references: make([]int32, e.store.Capacity())}
	e.store.Roots(func(root Edge) { s.references[root.Index()]++ })
	e.stored = 0
	for at := range e.tables {
		for _, node := range s.level(int32(at)) {
			e.stored++
			s.refer(e.store.Words(node))
		}
	}
	return s
}

// level returns the nodes at a position, in a slice that the next call reuses.
func (s *swapper) level(at int32) []Edge {
	s.nodes = s.nodes[:0]
	if table := s.tables[at][plain]; table != nil {
		s.nodes = table.AppendNodes(s.nodes)
	}
	return s.nodes
}

// edgesAt returns the number of edges that leave a position.
func (s *swapper) edgesAt(at int32) int {
	if table := s.tables[at][plain]; table != nil {
		return table.Len() * s.domain(at)
	}
	return 0
}

func (s *swapper) refer(children []Edge) {
	s.edges += len(children)
	for _, child := range children {
		s.references[child.Index()]++
	}
}

// unrefer undoes refer. Only nodes of the two levels can die in a swap: whatever
// lies lower is a cofactor that the new nodes still need.
func (s *swapper) unrefer(children []Edge) {
	s.edges -= len(children)
	for _, child := range children {
		if s.references[child.Index()]--; s.references[child.Index()] == 0 && !child.Terminal() {
			s.store.TableOf(child).Remove(child)
			s.unrefer(s.store.Words(child))
			s.store.Release(child)
			s.stored--
		}
	}
}

// swap exchanges the variables at a position and the next. The limits act only before it starts.
func (s *swapper) swap(at int32) {
	s.store.Poll()
	upper, lower := s.tables[at][plain], s.tables[at+1][plain]
	s.movers = s.movers[:0]
	if s.edgesAt(at+1) > 0 {
		s.work += int64(s.edgesAt(at))
		for _, node := range s.level(at) {
			if slices.ContainsFunc(s.store.Words(node), func(child Edge) bool { return s.top(child) == at+1 }) {
				s.movers = append(s.movers, node)
			}
		}
	}
	s.swaps++
	s.work += 8 + int64(len(s.movers)*s.domain(at))*int64(s.domain(at+1))
	x, y := s.order[at], s.order[at+1]
	s.order[at], s.order[at+1], s.position[x], s.position[y] = y, x, at+1, at
	s.tables[at][plain], s.tables[at+1][plain] = lower, upper
	if upper != nil {
		upper.Tag = (at + 1) << shapeBits
	}
	if lower != nil {
		lower.Tag = at << shapeBits
	}
	if len(s.movers) == 0 {
		return
	}
	defer s.store.Unlimited()()
	for _, node := range s.movers {
		upper.Remove(node)
	}
	for _, node := range s.movers {
		s.move(node, at, upper, lower)
	}
}

// move turns a node of the variable that went down into one of the variable now at a position.
func (s *swapper) move(node Edge, at int32, down, up *store.Table) {
	s.old, s.row = append(s.old[:0], s.store.Words(node)...), s.row[:0]
	for value := range s.domain(at) {
		s.column = s.column[:0]
		redundant := true
		for _, child := range s.old {
			if s.top(child) == at {
				child = s.store.Words(child)[value]
			}
			s.column = append(s.column, child)
			redundant = redundant && child == s.column[0]
		}
		child := s.column[0]
		if !redundant {
			var fresh bool
			if child, fresh = down.InternNew(s.column); fresh {
				s.references = append(s.references, make([]int32, s.store.Capacity()-len(s.references))...)
				s.stored++
				s.refer(s.column)
			}
		}
		s.row = append(s.row, child)
	}
	s.refer(s.row)
	up.Rewrite(node, s.row)
	s.unrefer(s.old)
}

// moveTo swaps the variable at one position until it is at another.
func (s *swapper) moveTo(from, to int32) {
	for ; from > to; from-- {
		s.step(from - 1)
	}
	for ; from < to; from++ {
		s.step(from)
	}
}

// step swaps, then reclaims the words of rewritten nodes and heeds the limits.
func (s *swapper) step(at int32) {
	s.swap(at)
	if len(s.movers) == 0 {
		return
	}
	if !s.store.Stress() && s.store.CollectionDue() {
		s.store.Collect()
	}
	// Both unwind if the swap, which no limit could stop, went past one.
	s.store.Charge(1)
	s.store.Charge(-1)
	if s.store.Room() < 0 {
		s.store.Claim()
	}
}
