package elimination

import (
	"math"
	"slices"

	"github.com/ddtool/dd/internal/engine/andor"
	"github.com/ddtool/dd/internal/numbers"
	"github.com/ddtool/dd/internal/store"
)

const (
	entryBytes = 8
	// leastProduct keeps every product of weights a full-precision float64. Beyond
	// it a bucket goes to diagrams, whose weights have wide exponents.
	leastProduct = 1e-280
)

// affords reports whether a bucket's tables leave room for those to come.
func (s *solver) affords(scope []store.Var, operands []*message) bool {
	needed := s.entries(scope[:len(scope)-1])
	for _, m := range operands {
		if !m.hasTable() {
			needed += s.entries(m.scope)
		}
	}
	return needed <= s.largest && 4*entryBytes*needed <= float64(s.store.MemoryLeft())
}

// eliminateTables returns the join of the operands, which come smallest first,
// without the last variable of their scope. It returns nil if weights would underflow.
func (s *solver) eliminateTables(scope []store.Var, operands []*message) *message {
	least := 1.0
	for _, m := range operands {
		if !m.hasTable() {
			s.tabulate(m)
		}
		if least *= m.least; least < leastProduct {
			return nil
		}
	}
	// Each operand costs a pass over the whole bucket, so small ones are joined first.
	var few, made []*message
	for entries := s.entries(scope); len(operands) > 0; {
		union, taken := operands[0].scope, 1
		for ; taken < len(operands) && entries > s.small; taken++ {
			wider := s.sorted(slices.Concat(union, operands[taken].scope))
			if 8*s.entries(wider) > entries || s.entries(wider) > s.largest/64 {
				break
			}
			union = wider
		}
		m := operands[0]
		if taken > 1 {
			m = s.combine(union, noVariable, operands[:taken])
			made = append(made, m)
		}
		few, operands = append(few, m), operands[taken:]
	}
	result := s.combine(scope[:len(scope)-1], scope[len(scope)-1], few)
	s.release(made...)
	s.shed(result)
	return result
}

// shed moves a table's constant factor to the total.
func (s *solver) shed(m *message) {
	var factor andor.Factor
	m.least = 1
	if m.weights == nil {
		if least := slices.Min(m.costs); least != forbidden {
			factor = andor.Neutral()
			factor.Cost = int64(least)
			for i, cost := range m.costs {
				if cost != forbidden {
					m.costs[i] = cost - least
				}
			}
		}
	} else {
		// Weights are not negative, so their bits are in the same order; less one, 0 comes last.
		var most, least uint64 = 0, math.MaxUint64
		for _, weight := range m.weights {
			most, least = max(most, math.Float64bits(weight)), min(least, math.Float64bits(weight)-1)
		}
		if greatest := math.Float64frombits(most); len(m.scope) == 0 || most == 0 {
			factor.Weight = numbers.NewFloat(greatest)
		} else {
			// A power of two loses no precision.
			_, exponent := math.Frexp(greatest)
			scale := math.Ldexp(1, -exponent)
			for i := range m.weights {
				m.weights[i] *= scale
			}
			factor.Weight, m.least = numbers.Ldexp(1, int64(exponent)), scale*math.Float64frombits(least+1)
		}
	}
	s.total = s.total.Times(factor)
}
