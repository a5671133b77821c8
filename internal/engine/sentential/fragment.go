package sentential

import (
	"slices"

	"github.com/ddtool/dd/vtree"
)

// shapes is the number of ways to arrange three subtrees. Rotating and swapping
// the child in turn passes through all of them.
const shapes = 12

// A fragment is a vtree node and an internal child of it, while their best
// arrangement is sought.
type fragment struct {
	top, child vtree.Node
	layouts    [shapes]layout // the present one, then the others in the order of the cycle
	counted    *layout        // the one whose children the census includes

	held   []Edge     // the nodes here that are used from outside
	claims [][2]int32 // how often, plain and complemented
	uses   []uint8    // the same as bits
	stored []Edge     // scratch: nodes of a table, or the node of each list
}

// load drafts the fragment as it is, and takes its nodes out of the census.
func (s *search) load(top, child vtree.Node) {
	tree, l := s.tree, &s.layouts[0]
	s.top, s.child, s.counted = top, child, l
	if tree.Left(top) == child {
		l.reset([3]vtree.Node{tree.Left(child), tree.Right(child), tree.Right(top)}, true)
	} else {
		l.reset([3]vtree.Node{tree.Left(top), tree.Left(child), tree.Right(child)}, false)
	}
	s.held, s.claims, s.uses = s.held[:0], s.claims[:0], s.uses[:0]

	s.stored = s.appendLive(s.stored[:0], child)
	inner := len(s.stored)
	s.stored = s.appendLive(s.stored, top)
	// Until the census is restored, a negative count is the number of a list.
	for i, f := range s.stored {
		s.claims = append(s.claims, [2]int32{s.refs[f], s.refs[f.Not()]})
		s.refs[f] = int32(^i)
	}
	redirect := func(f, flip Edge, users [2]int32) Edge {
		i := ^s.refs[f.Plain()]
		if i < 0 {
			return f
		}
		s.claims[i][f&1] -= min(users[0], 1)
		s.claims[i][f&1^flip] -= min(users[1], 1)
		return draftOf(int(i)) | f&1
	}
	for i, f := range s.stored {
		_, elements := s.node(f)
		l.add(elements, i < inner)
		if i >= inner {
			for j, el := range elements {
				l.of(l.lists[i])[j] = Element{redirect(el.Prime, 0, s.claims[i]), redirect(el.Sub, 1, s.claims[i])}
			}
		}
	}
	for i, f := range s.stored {
		s.refs[f], s.refs[f.Not()] = 0, 0
		if claims := s.claims[i]; claims != [2]int32{} {
			s.claims[len(s.held)] = claims
			s.held, l.functions = append(s.held, f), append(l.functions, draftOf(i))
			s.uses = append(s.uses, uint8(min(claims[0], 1)|min(claims[1], 1)<<1))
		}
	}
	l.measure(s.uses)
	s.size -= l.size
}

func (s *search) appendLive(dst []Edge, at vtree.Node) []Edge {
	from := len(dst)
	dst = s.table(at).AppendNodes(dst)
	s.steps += int64(len(dst)-from) / 4
	return dst[:from+len(slices.DeleteFunc(dst[from:], func(f Edge) bool { return s.refs[f]|s.refs[f.Not()] == 0 }))]
}

// count makes the census that of the subtrees under layout l. Counting the new
// children first keeps the work in proportion to what differs.
func (s *search) count(l *layout) {
	if l != s.counted {
		s.cover()
		s.retain(l.children)
		s.release(s.counted.children)
		s.counted = l
	}
}

// rotates reports whether a rotation, not a swap, leads from one place in the
// cycle of layouts to its neighbour.
func rotates(from, to int) bool { return from/2 == to/2 }

// settle gives the fragment the layout at a place in the cycle, reached in the
// direction 1 or -1, and puts its nodes back in the census.
func (s *search) settle(place, direction int) {
	l := &s.layouts[place]
	s.count(l)
	s.size += l.size
	if place != 0 {
		defer s.store.Unlimited()()
		s.reshape(place, direction)
		s.rewrite(l)
	}
	for i, f := range s.held {
		s.refs[f], s.refs[f.Not()] = s.claims[i][0], s.claims[i][1]
	}
	for _, n := range l.lists {
		if n.inner {
			continue
		}
		for _, el := range l.of(n) {
			if el.Prime&draft != 0 {
				s.refs[s.resolve(el.Prime)] += int32(n.uses&1 + n.uses>>1)
			} else if el.Sub&draft != 0 {
				s.refs[s.resolve(el.Sub)] += int32(n.uses & 1)
				s.refs[s.resolve(el.Sub).Not()] += int32(n.uses >> 1)
			}
		}
	}
}

func (s *search) resolve(f Edge) Edge {
	if f&draft != 0 {
		return s.stored[indexOf(f)] | f&1
	}
	return f
}

// reshape makes on the vtree the moves that led to a layout.
func (s *search) reshape(place, direction int) {
	for at := 0; at != place; {
		next := (at + direction + shapes) % shapes
		switch {
		case !rotates(at, next):
			from, to := s.tree.Span(s.child)
			s.steps += int64(to-from) / 8
			s.tree.Swap(s.child)
		case s.tree.Left(s.top) == s.child:
			s.tree.RotateRight(s.top)
		default:
			s.tree.RotateLeft(s.top)
		}
		at = next
	}
}

// rewrite replaces the fragment's nodes by those of l. Nodes that are used from
// outside keep their edges; the others are left to the collector.
func (s *search) rewrite(l *layout) {
	for _, at := range [...]vtree.Node{s.top, s.child} {
		s.stored = s.table(at).AppendNodes(s.stored[:0])
		for _, f := range s.stored {
			s.table(at).Remove(f)
		}
	}
	s.stored = slices.Grow(s.stored[:0], len(l.lists))[:len(l.lists)]
	clear(s.stored)
	for i, f := range l.functions {
		s.stored[indexOf(f)] = s.held[i]
	}
	for i, n := range l.lists {
		s.outer = s.outer[:0]
		for _, el := range l.of(n) {
			s.outer = append(s.outer, Element{s.resolve(el.Prime), s.resolve(el.Sub)})
		}
		normalize(s.outer)
		at := s.top
		if n.inner {
			at = s.child
		}
		if words := s.spell(at, s.outer); s.stored[i] == False {
			s.stored[i] = s.table(at).Intern(words)
		} else {
			s.table(at).Rewrite(s.stored[i], words)
		}
	}
	s.cover()
}
