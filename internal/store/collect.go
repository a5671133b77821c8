package store

import (
	"iter"
	"math/bits"
	"slices"
	"time"
)

// Collections wait for this many nodes or words, and later for a multiple of
// what survived, which keeps their cost in proportion to the work between.
const (
	firstCollection = 1 << 17
	firstCompaction = 1 << 22
)

// A Sweeper is an [Engine] with tables of its own that mention nodes.
type Sweeper interface {
	// Sweep drops every mention of a node that is not [Store.Live].
	Sweep()
}

// Protect has every collection call roots, which names raw edges to keep,
// until the returned function is called.
func (s *Store) Protect(roots func(mark func(Edge))) (release func()) {
	s.protectors = append(s.protectors, &roots)
	return func() {
		s.protectors = slices.DeleteFunc(s.protectors, func(p *func(func(Edge))) bool { return p == &roots })
	}
}

// Roots calls visit with every edge that a handle or [Store.Protect] holds, of
// any engine, some perhaps more than once.
func (s *Store) Roots(visit func(Edge)) {
	for i := range s.roots {
		if e := s.roots[i].edge; e != None && !e.Terminal() {
			visit(e)
		}
	}
	for _, roots := range s.protectors {
		(*roots)(func(e Edge) {
			if e != None && !e.Terminal() {
				visit(e)
			}
		})
	}
}

// CollectionDue reports whether the next safe point will collect.
func (s *Store) CollectionDue() bool {
	return s.claimed > s.collectAt && s.Allocated() > s.collectAt || len(s.pool) > s.compactAt || s.stress
}

// SafePoint checks the limits, and collects if that is due.
func (s *Store) SafePoint() {
	s.Poll()
	if s.CollectionDue() {
		s.Collect()
	}
}

// Run passes a safe point and runs op, which has none inside. If op meets the
// node or memory limit and there was garbage, it collects and starts op again.
func (s *Store) Run(op func() Edge) Edge {
	s.SafePoint()
	if len(s.tries) == 0 {
		return op()
	}
	before := s.Allocated()
	result, err := s.attempt(op)
	if err == nil {
		return result
	}
	s.Collect()
	// Retrying for a few nodes would make a run near its limit quadratic.
	if (before-s.Allocated())*16 <= before {
		s.Abort(err)
	}
	return op()
}

// Collect frees every node that no root reaches, and empties the computed table.
func (s *Store) Collect() {
	start := time.Now()
	defer s.Unlimited()()
	words := s.mark()
	s.Forget()
	var scratch []slot
	for _, t := range s.tables {
		if t.used > 0 {
			scratch = t.sweep(scratch)
		}
	}
	if words*2 <= len(s.pool) && len(s.pool) > 0 {
		s.compact(words)
	}
	for _, space := range s.spaces {
		if sweeper, ok := space.engine.(Sweeper); ok {
			sweeper.Sweep()
		}
	}
	s.collectAt = max(s.collectAt*3/4, firstCollection, 2*s.claimed+len(s.names)+len(s.tables))
	s.compactAt = max(firstCompaction, len(s.pool)+2*words)
	s.collections++
	s.collectTime += time.Since(start)
}

// mark rebuilds taken, and returns how many words of the pool are in use. It
// reads nodes a batch at a time, so that their cache misses overlap.
func (s *Store) mark() (words int) {
	s.peakNodes = max(s.peakNodes, s.Allocated())
	clear(s.taken)
	taken, nodes, stack := s.taken, s.nodes.Items, s.markQueue[:0]
	taken[0] = 1
	visit := func(e Edge) {
		if word, bit := &taken[e>>7], uint64(1)<<(e>>1&63); *word&bit == 0 {
			*word |= bit
			stack = append(stack, e.Index())
		}
	}
	s.Roots(func(e Edge) { visit(e) })
	s.cursor, s.claim, s.claimed, s.freed = 0, Claim{}, 0, s.freed[:0]
	var batch [64]Node
	for len(stack) > 0 {
		from := max(0, len(stack)-len(batch))
		part := batch[:len(stack)-from]
		for i, index := range stack[from:] {
			part[i] = nodes[index]
		}
		stack = stack[:from]
		s.claimed += len(part)
		for _, n := range part {
			if n.Level < wide {
				visit(n.Lo)
				visit(n.Hi)
				continue
			}
			words += int(n.Hi)
			for _, child := range s.pool[n.Lo+Edge(s.tables[n.Level&^wide].data) : n.Lo+n.Hi] {
				visit(child)
			}
		}
	}
	s.markQueue = stack
	return words
}

// survivors yields the index of every node in use, right after marking.
func (s *Store) survivors() iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for at, word := range s.taken {
			for ; word != 0; word &= word - 1 {
				if !yield(uint32(at<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// compact moves the words still in use to a new pool.
func (s *Store) compact(words int) {
	pool := make([]Edge, 0, min(cap(s.pool), max(3*words, len(s.pool)/2)))
	for index := range s.survivors() {
		if n := &s.nodes.Items[index]; n.Level >= wide {
			at := Edge(len(pool))
			pool = append(pool, s.pool[n.Lo:n.Lo+n.Hi]...)
			n.Lo = at
		}
	}
	s.Charge(int64(cap(pool)-cap(s.pool)) * wordBytes)
	s.pool = pool
}
