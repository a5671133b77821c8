package sentential

import (
	"slices"
	"time"

	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/vtree"
)

// An Effort says how far a search goes.
type Effort struct {
	// Gain is the share of the size that a pass must save for another to follow.
	Gain float64
	// Steps, unless 0, ends the search after about that much work.
	Steps int64
}

// Thorough is the effort of a search on request.
var Thorough = Effort{Gain: 0.002}

// A search improves the vtree fragment by fragment, from the leaves up (Choi
// and Darwiche, AAAI 2013). Garbage arises only in the subtrees below the
// fragment at hand, so no dead node above can refer to one that a move drops.
type search struct {
	mover
	census
	fragment
	stale []bool // by internal vtree node, halved: its fragments are worth a try
}

// Search changes the vtree below top to make the SDDs in use smaller, and
// returns their size. It is a safe point, and every edge that survives keeps
// its function. Signs are roots whose size counts as given, not negated.
func (e *Engine) Search(top vtree.Node, effort Effort, signs ...Edge) int {
	start := time.Now()
	s := &search{mover: mover{Engine: e}, stale: slices.Repeat([]bool{true}, len(e.tables))}
	defer func() {
		e.store.Forget()
		e.store.Charge(-4 * int64(len(s.refs)))
		e.store.NoteReordering(time.Since(start))
	}()
	defer e.store.Protect(func(mark func(Edge)) {
		for _, f := range signs {
			mark(f)
		}
	})()
	e.stack = e.stack[:0]
	s.takeCensus(signs)
	deadline := e.steps + effort.Steps
	for {
		before := s.size
		e.store.Collect()
		for _, n := range slices.Collect(e.tree.PostOrder(top)) {
			if effort.Steps > 0 && e.steps > deadline {
				return s.size
			}
			if !n.IsLeaf() && s.stale[n>>1] {
				s.visit(n)
			}
		}
		if float64(before-s.size) <= effort.Gain*float64(before) {
			return s.size
		}
	}
}

// visit improves the two fragments whose top is n.
func (s *search) visit(n vtree.Node) {
	s.stale[n>>1] = false
	for _, child := range [...]vtree.Node{s.tree.Left(n), s.tree.Right(n)} {
		if child.IsLeaf() || s.tree.Parent(child) != n {
			continue
		}
		if s.store.Poll(); !s.store.Stress() {
			s.store.SafePoint()
		}
		if s.improve(n, child) {
			for _, near := range [...]vtree.Node{n, child, s.tree.Parent(n), s.layouts[0].parts[0], s.layouts[0].parts[1], s.layouts[0].parts[2]} {
				if near != vtree.None && !near.IsLeaf() {
					s.stale[near>>1] = true
				}
			}
		}
	}
}

// improve tries the layouts of a fragment, going round their cycle from both
// ends until a move grows too large, and reports whether it found a better one.
func (s *search) improve(top, child vtree.Node) bool {
	s.cover()
	s.load(top, child)
	present := &s.layouts[0]
	best, bestDirection := 0, 1
	bestSize, bestNodes := s.size+present.size, s.nodes+present.nodes
	s.most = 3*len(present.elements) + 16
	untried := shapes - 1
	for _, direction := range [...]int{1, -1} {
		for at := 0; untried > 0 && len(s.held) > 0; {
			next := (at + direction + shapes) % shapes
			l := &s.layouts[next]
			if !s.move(&s.layouts[at], l, rotates(at, next)) {
				break
			}
			at, untried = next, untried-1
			l.measure(s.uses)
			s.count(l)
			size, nodes := s.size+l.size, s.nodes+l.nodes
			if size < bestSize || size == bestSize && nodes < bestNodes {
				best, bestDirection, bestSize, bestNodes = at, direction, size, nodes
			}
			if size > bestSize+2*present.size+16 {
				break
			}
		}
	}
	s.settle(best, bestDirection)
	return best != 0
}

func (s *search) move(from, to *layout, rotation bool) (done bool) {
	s.Within(int64(30*len(from.elements)+200), func() {
		if rotation {
			done = s.rotate(from, to)
		} else {
			done = s.swap(from, to)
		}
	})
	return done
}

// spareOps is how many names conjunction goes through between two clearings of
// the computed table.
const spareOps = 1024

// forget drops the remembered conjunctions, some of which name nodes that a move
// has removed. Search uses no other operation, and clears the table at its end.
func (e *Engine) forget() {
	if len(e.retired) < spareOps {
		e.retired, e.andOp = append(e.retired, e.andOp), e.store.NewOp()
		return
	}
	if e.turn%spareOps == 0 {
		e.store.Forget()
	}
	e.andOp = e.retired[e.turn%spareOps]
	e.turn++
}

// policy decides when search runs by itself.
type policy struct {
	auto     bool
	checkAt  int64 // the step at which the size is next measured
	searched int   // the size after the last search
	retired  []store.Op
	turn     int
}

// SetAuto switches automatic search in [Engine.Run] on or off.
func (e *Engine) SetAuto(on bool) { e.auto = on }

// Auto reports whether search is automatic.
func (e *Engine) Auto() bool { return e.auto }

// Run passes a safe point, at which it may search, and then runs op.
func (e *Engine) Run(op func() Edge) Edge {
	if e.auto {
		e.SearchIfGrown(e.tree.Root())
	}
	return e.store.Run(op)
}

// SearchIfGrown searches below top if the SDDs in use have doubled since the
// last time. It may be a safe point.
func (e *Engine) SearchIfGrown(top vtree.Node) {
	if e.store.Stress() {
		e.Search(top, Effort{Gain: 1})
		return
	}
	if e.steps < e.checkAt {
		return
	}
	var roots []Edge
	e.store.Roots(func(f Edge) {
		if e.owns(f) {
			roots = append(roots, f)
		}
	})
	_, size := e.Measure(roots)
	if size > max(2*e.searched, 1000) {
		size = e.Search(top, Effort{Gain: 0.05})
		e.searched = size
	}
	e.checkAt = e.steps + int64(2*size+e.tree.Nodes()+1000)
}
