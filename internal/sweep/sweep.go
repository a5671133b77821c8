package sweep

import (
	"math/bits"

	"github.com/ddtool/dd/internal/aig"
	"github.com/ddtool/dd/internal/sat"
)

// A sweeper copies a graph gate by gate, and puts in the place of each the
// leader of its class if it can prove them equal (Kuehlmann and Krohm 1997;
// Mishchenko et al. 2006). Each merge makes the next proofs local.
type sweeper struct {
	*prover // of the copy
	effort
	window   window
	from     *aig.Miter
	classes  *classes
	images   []aig.Lit // by node of from
	readers  []int32   // by node of from
	replaced []aig.Lit // by node of the copy: 1 + the literal that it was merged into, or 0
	doubts   []uint8   // by node of the copy: failed proofs on a path below it

	// refute refines the classes by the model that the prover has just found. It
	// returns false to end the sweep.
	refute func() bool
	// unproved is told of each node that stays in its class without a proof.
	unproved func(node int)
}

func newSweeper(j *job, from *aig.Miter, c *classes, inputs int, e effort) *sweeper {
	g := aig.New(inputs, len(from.Gates))
	s := &sweeper{prover: newProver(j, g), effort: e, window: window{g: g}, from: from, classes: c,
		images: make([]aig.Lit, len(from.Gates)), readers: make([]int32, len(from.Gates)), unproved: func(int) {}}
	for _, gate := range from.Gates {
		s.readers[gate.A.Node()]++
		s.readers[gate.B.Node()]++
	}
	return s
}

// copyGate adds a gate of from to the copy, with no attempt to merge it.
func (s *sweeper) copyGate(node int) aig.Lit {
	before := len(s.g.Gates)
	l := s.g.Copy(s.from.Gates[node], s.images)
	s.replaced, s.doubts = extended(s.replaced, len(s.g.Gates)), extended(s.doubts, len(s.g.Gates))
	for s.replaced[l.Node()] != 0 {
		l = (s.replaced[l.Node()] - 1).NotIf(l.Negated())
	}
	if gate := s.g.Gates[l.Node()]; l.Node() >= before {
		s.doubts[l.Node()] = max(s.doubts[gate.A.Node()], s.doubts[gate.B.Node()])
	}
	if s.readers[node] != 1 || l.Node() < before {
		s.share(l)
	}
	return l
}

// run sweeps the nodes, whose inputs have their images already. It returns
// false if it was stopped.
func (s *sweeper) run() bool {
	s.replaced, s.doubts = extended(s.replaced, len(s.g.Gates)), extended(s.doubts, len(s.g.Gates))
	for node := 1; node < len(s.from.Gates); node++ {
		if node >= s.from.FirstGate() {
			s.images[node] = s.copyGate(node)
		}
		if !s.merge(node) || node%256 == 0 && s.stopped() {
			return false
		}
	}
	return !s.stopped()
}

// merge tries a node against its leader, and after each refutation against its new one.
func (s *sweeper) merge(node int) bool {
	for !s.classes.leads(node) {
		own, leader := s.images[node], s.classes.leader[node].In(s.images)
		if own == leader {
			break
		}
		switch s.compare(own, leader) {
		case sat.Unsatisfiable:
			if own.Node() > leader.Node() {
				s.replaced[own.Node()] = leader.NotIf(own.Negated()) + 1
			}
			s.images[node] = leader
			s.share(leader)
			return true
		case sat.Unknown:
			s.unproved(node)
			return !s.stopped()
		}
		if !s.constrained {
			s.classes.dropBefore(node)
		}
		if !s.refute() {
			return false
		}
	}
	return true
}

// compare tries the cheap proofs first. Above a failed proof the next is likely
// to fail too, so it gets fewer conflicts.
func (s *sweeper) compare(own, leader aig.Lit) sat.Status {
	if s.window.provesByTables(own, leader) {
		return sat.Unsatisfiable
	}
	if s.work > s.budget {
		return sat.Unknown
	}
	doubts := max(s.doubts[own.Node()], s.doubts[leader.Node()])
	status := s.differ(own, leader, max(s.conflicts>>doubts, 10))
	if status == sat.Unknown && s.provesByOBDDs(own, leader, s.nodes>>doubts) {
		return sat.Unsatisfiable
	}
	if status == sat.Unknown {
		s.doubts[own.Node()] = min(doubts+1, 30)
	}
	return status
}

// sweep returns m with the gates merged that it proves equal, taking latches
// for free inputs. If m has none, it may instead find an input that tells a pair
// apart. Both results are nil if the job was stopped.
func (j *job) sweep(m *aig.Miter, e effort) (*aig.Miter, []bool) {
	values := make([]uint64, len(m.Gates))
	inputs := values[1:m.FirstGate()]
	var difference []bool
	simulate := func() bool {
		m.Simulate(values)
		if patterns := m.Differences(values); patterns != 0 && len(m.Latches) == 0 {
			difference = aig.Pattern(inputs, bits.TrailingZeros64(patterns))
		}
		return difference == nil && !j.stopped()
	}
	var behaviour signature
	for round := range e.words {
		if j.randomise(inputs, round); !simulate() {
			return nil, difference
		}
		behaviour.add(values)
	}
	s := newSweeper(j, m, behaviour.classes(), m.Inputs, e)
	for i := range m.Inputs {
		s.images[1+i] = s.g.Input(i)
	}
	s.refute = func() bool {
		s.neighbourhood(inputs)
		s.work += int64(len(values)) / 8
		goOn := simulate()
		s.classes.refine(values, ^uint64(0))
		return goOn
	}
	if !s.run() {
		return nil, difference
	}
	swept := m.Moved(s.g, s.images)
	if len(m.Latches) == 0 && !s.settlePairs(swept.Pairs) {
		return nil, difference
	}
	return swept, nil
}

// settlePairs asks about the pairs themselves, which the sweep compared only
// with their leaders. It returns false if one differs.
func (s *sweeper) settlePairs(pairs []aig.Pair) bool {
	limit := s.work + s.budget/2
	conflicts := 4 * s.conflicts
	for i, p := range pairs {
		if p.Settled() || s.work > limit {
			continue
		}
		switch s.differ(p[0], p[1], conflicts) {
		case sat.Unsatisfiable:
			pairs[i] = aig.Pair{}
		case sat.Satisfiable:
			return s.refute()
		case sat.Unknown:
			conflicts = max(conflicts/2, 10)
		}
	}
	return true
}

// randomise draws the words of the inputs. Every other round leans to 0 or to 1,
// which wakes the wide gates that fair coins leave constant.
func (j *job) randomise(words []uint64, round int) {
	for i := range words {
		words[i] = j.random.Uint64()
		if round%2 == 1 {
			for range 1 + round/4%4 {
				words[i] &= j.random.Uint64()
			}
			words[i] ^= aig.Fill(round%4 == 3)
		}
	}
}
