package configure

import (
	"context"
	"math/bits"

	"github.com/ddtool/dd/internal/flat"
	"github.com/ddtool/dd/internal/numbers"
	"github.com/ddtool/dd/internal/store"
)

// A pass up gives each node its number of solutions. A pass down gives each the
// derivative of the root's number by its own. For a literal, that is the number
// of solutions if its variable had that value, whatever is chosen for it now
// (Darwiche, "A differential approach to inference in Bayesian networks").

// pollEvery is the number of gates between two looks at the context.
const pollEvery = 1 << 12

func interrupted(ctx context.Context) error {
	if ctx.Err() != nil {
		return store.ContextError(ctx)
	}
	return nil
}

func holds(view flat.View, r flat.Ref) bool {
	return r != flat.False && (view.Excluded == nil || !view.Excluded[r])
}

// countAll returns the number of solutions, and the derivative for each literal.
func countAll(ctx context.Context, view flat.View) (total numbers.Natural, slopes []numbers.Natural, err error) {
	total, slopes = countInWords(ctx, view)
	if slopes == nil {
		total, slopes = countExactly(ctx, view)
	}
	return total, slopes, interrupted(ctx)
}

// countInWords returns no slopes if a number outgrows 64 bits, or ctx ends.
func countInWords(ctx context.Context, view flat.View) (numbers.Natural, []numbers.Natural) {
	c, first := view.Circuit, int(view.Circuit.FirstGate())
	counts := make([]uint64, c.Len())
	for r := range c.FirstGate() {
		if holds(view, r) {
			counts[r] = 1
		}
	}
	var overflow uint64
	for i, g := range c.Gates {
		switch g.Op {
		case flat.And:
			overflow, counts[first+i] = bits.Mul64(counts[g.A], counts[g.B])
		case flat.Or:
			counts[first+i], overflow = bits.Add64(counts[g.A], counts[g.B], 0)
		default:
			counts[first+i] = 1
		}
		if overflow != 0 || i%pollEvery == 0 && ctx.Err() != nil {
			return numbers.Natural{}, nil
		}
	}
	slopes := make([]uint64, c.Len())
	slopes[c.Root] = 1
	add := func(r flat.Ref, slope, factor uint64) {
		high, low := bits.Mul64(slope, factor)
		sum, carry := bits.Add64(slopes[r], low, 0)
		slopes[r], overflow = sum, overflow|high|carry
	}
	for i := len(c.Gates) - 1; i >= 0; i-- {
		switch g, slope := c.Gates[i], slopes[first+i]; {
		case slope == 0:
		case g.Op == flat.And:
			add(g.A, slope, counts[g.B])
			add(g.B, slope, counts[g.A])
		case g.Op == flat.Or:
			add(g.A, slope, 1)
			add(g.B, slope, 1)
		}
		if overflow != 0 || i%pollEvery == 0 && ctx.Err() != nil {
			return numbers.Natural{}, nil
		}
	}
	literals := make([]numbers.Natural, first)
	for r := range literals {
		literals[r] = numbers.NewNatural(slopes[r])
	}
	return numbers.NewNatural(counts[c.Root]), literals
}

// countExactly returns no slopes if ctx ends.
func countExactly(ctx context.Context, view flat.View) (numbers.Natural, []numbers.Natural) {
	c, first, one := view.Circuit, int(view.Circuit.FirstGate()), numbers.NewNatural(1)
	counts := make([]numbers.Natural, c.Len())
	for r := range c.FirstGate() {
		if holds(view, r) {
			counts[r] = one
		}
	}
	const pollEvery = 64 // one gate can take long
	for i, g := range c.Gates {
		switch g.Op {
		case flat.And:
			counts[first+i] = counts[g.A].Mul(counts[g.B])
		case flat.Or:
			counts[first+i] = counts[g.A].Add(counts[g.B])
		default:
			counts[first+i] = one
		}
		if i%pollEvery == 0 && ctx.Err() != nil {
			return numbers.Natural{}, nil
		}
	}
	slopes := make([]numbers.Natural, c.Len())
	slopes[c.Root] = one
	for i := len(c.Gates) - 1; i >= 0; i-- {
		switch g, slope := c.Gates[i], slopes[first+i]; {
		case slope.IsZero():
		case g.Op == flat.And:
			slopes[g.A] = slopes[g.A].Add(slope.Mul(counts[g.B]))
			slopes[g.B] = slopes[g.B].Add(slope.Mul(counts[g.A]))
		case g.Op == flat.Or:
			slopes[g.A] = slopes[g.A].Add(slope)
			slopes[g.B] = slopes[g.B].Add(slope)
		}
		slopes[first+i] = numbers.Natural{} // long numbers must not pile up
		if i%pollEvery == 0 && ctx.Err() != nil {
			return numbers.Natural{}, nil
		}
	}
	return counts[c.Root], append([]numbers.Natural(nil), slopes[:first]...)
}
