// Package equiv decides whether two circuits, or two models of any family,
// compute the same function, and shows an input on which they differ if not.
//
// Circuits are put in one structurally hashed graph, and their inner signals
// are matched by simulation and proved equal from the inputs forward, by truth
// tables, SAT and small OBDDs. That decides multipliers, whose own OBDDs cannot
// be built. Circuits with latches are compared from their initial states, by
// induction and by a search of the reachable states, which [Machine] also offers
// on its own.
//
// Every counterexample was replayed on both sides before it is returned.
package equiv

import (
	"context"
	"errors"

	"slices"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/internal/aig"
	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/internal/sweep"
	"github.com/ddtool/dd/model/circuit"
)

// Options steer a comparison. The zero value matches by name and sets no limit.
type Options struct {
	// ByPosition pairs inputs and outputs in the order of their declaration,
	// whatever their names.
	ByPosition bool
	// Output, unless empty, is the only output of the first side to compare.
	Output string
	// Canonical builds the canonical diagrams of both sides, however long that takes.
	Canonical bool

	// Limits.Nodes bounds OBDDs alone. Circuits without latches go on by SAT
	// when it is reached.
	Limits  dd.Limits
	Threads int
	// Seed varies the simulated patterns. It can change the counterexample and
	// the time, never the verdict.
	Seed uint64
}

// A Result is what a comparison found. Ports go by their names on the first side.
type Result struct {
	// Equivalent is set only by a proof, or with an ErrorBound.
	Equivalent bool
	// ErrorBound is 0 for a proof. It is positive, and below 1e-30, only where
	// [Models] could not bring two diagrams to one canonical form in good time:
	// it bounds the chance that their test under random weights erred.
	ErrorBound float64
	// Counterexample is nil unless the sides differ.
	Counterexample *Counterexample
	// Proved lists the outputs that are equal, and Open those neither proved
	// nor seen to differ.
	Proved, Open []string
	// Method names the step that decided, or that was running at a limit.
	Method string
}

// Circuits compares two circuits; those with latches in every cycle from their
// initial states. Latches need not correspond, and a clock input that only one
// side has is ignored.
//
// When a limit or ctx stops it, it returns a [*dd.LimitError] and also a Result
// that says how far it got. Ports that cannot be paired give a [*PortError].
func Circuits(ctx context.Context, a, b *circuit.Circuit, options Options) (*Result, error) {
	if err := errors.Join(a.Check(), b.Check()); err != nil {
		return nil, err
	}
	p, err := pairPorts(a, b, options)
	if err != nil {
		return nil, err
	}
	return p.compare(ctx, options)
}

func (p *pairing) compare(ctx context.Context, options Options) (*Result, error) {
	miter := p.miter()
	outcome := sweep.Outcome{Proved: make([]bool, len(miter.Pairs)), Method: "hashing"}
	result := &Result{}
	err := within(ctx, options.Limits, func(ctx context.Context) (err error) {
		own := *miter
		own.Pairs = slices.Clone(miter.Pairs)
		outcome, err = sweep.Check(ctx, &own, sweep.Options{
			Canonical: options.Canonical, Threads: options.Threads, Seed: options.Seed,
			Limits: dd.Limits{Nodes: options.Limits.Nodes, Memory: options.Limits.Memory},
		})
		if outcome.Trace != nil {
			result.Counterexample, err = p.explain(ctx, miter, outcome.Trace)
		}
		return err
	})
	result.Method = outcome.Method
	result.Equivalent = err == nil && result.Counterexample == nil
	for i, o := range p.outputs {
		switch name := p.a.Outputs[o[0]].Name; {
		case outcome.Proved[i]:
			result.Proved = append(result.Proved, name)
		case result.Counterexample == nil || !result.Counterexample.differs(i):
			result.Open = append(result.Open, name)
		}
	}
	return result, err
}

// within runs work under ctx and the time limit, and names the limit that ended
// it as a manager does.
func within(ctx context.Context, limits dd.Limits, work func(context.Context) error) error {
	if limits.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, limits.Time, store.TimeLimitError(limits.Time))
		defer cancel()
	}
	err := work(ctx)
	if err != nil && ctx.Err() != nil {
		return dd.New().Try(ctx, dd.Limits{}, func() {})
	}
	return err
}

// miter puts both circuits in one graph, the latches of the first before those of the second.
func (p *pairing) miter() *aig.Miter {
	m := &aig.Miter{Graph: aig.New(len(p.inputs)+len(p.a.Latches)+len(p.b.Latches), len(p.a.Gates)+len(p.b.Gates))}
	first := addCircuit(m, p.a, p.sources[0], len(p.inputs))
	second := addCircuit(m, p.b, p.sources[1], len(p.inputs))
	for _, o := range p.outputs {
		m.Pairs = append(m.Pairs, aig.Pair{first[o[0]], second[o[1]]})
	}
	for i, namesake := range matchNames(latchNames(p.a), latchNames(p.b)) {
		if namesake >= 0 {
			m.Latches[namesake].Name, m.Latches[len(p.a.Latches)+i].Name = int32(1+namesake), int32(1+namesake)
		}
	}
	return m
}

func latchNames(c *circuit.Circuit) []string {
	names := make([]string, len(c.Latches))
	for i, l := range c.Latches {
		names[i] = l.Name
	}
	return names
}

// addCircuit copies c into m and returns its outputs. Input i of c is input
// sources[i] of m, which has so many primary ones.
func addCircuit(m *aig.Miter, c *circuit.Circuit, sources []int, primary int) []aig.Lit {
	images := make([]aig.Lit, 1, c.Nodes())
	for _, source := range sources {
		images = append(images, m.Input(source))
	}
	for i := range c.Latches {
		images = append(images, m.Input(primary+len(m.Latches)+i))
	}
	image := func(s circuit.Signal) aig.Lit { return images[s.Node()].NotIf(s.Negated()) }
	for _, g := range c.Gates {
		if g.Op == circuit.Xor {
			images = append(images, m.Xor(image(g.A), image(g.B)))
		} else {
			images = append(images, m.And(image(g.A), image(g.B)))
		}
	}
	for _, l := range c.Latches {
		m.Latches = append(m.Latches, aig.Latch{Next: image(l.Next), Init: l.Init})
	}
	outputs := make([]aig.Lit, len(c.Outputs))
	for i, o := range c.Outputs {
		outputs[i] = image(o.Signal)
	}
	return outputs
}
