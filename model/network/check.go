package network

import (
	"errors"
	"fmt"
	"math"
)

// maxTotalCost bounds the sum of the functions' largest costs in magnitude, so
// that the difference of any two totals fits an int64 with room to spare.
const maxTotalCost = 1 << 61

var errCostsTooLarge = errors.New("the costs that do not forbid add up to more than the limit of 2^61")

// An extent summarises the values of a function.
type extent struct {
	largestCost float64
	weighted    bool
	invalid     bool
}

func (e *extent) include(x Value) {
	e.invalid = e.invalid || !(x.Weight >= 0) || math.IsInf(x.Weight, 0)
	if !x.IsForbidden() {
		e.weighted = e.weighted || x.Weight != 1
		e.largestCost = max(e.largestCost, math.Abs(float64(x.Cost)))
	}
}

// Check reports the first way in which n breaks the rules of its types:
// repeated names, empty domains, indices out of range, values that do not fit
// its semantics, and costs or arithmetic that could overflow.
func (n *Network) Check() error {
	names := make(map[string]bool, len(n.Variables))
	for _, variable := range n.Variables {
		if names[variable.Name] {
			return fmt.Errorf("network: two variables are named %q", variable.Name)
		}
		names[variable.Name] = true
		if len(variable.Values) == 0 {
			return fmt.Errorf("network: variable %q has no values", variable.Name)
		}
	}
	total := 0.0
	for i, f := range n.Functions {
		e, err := n.checkFunction(f)
		if err != nil {
			return fmt.Errorf("network: function %d: %w", i, err)
		}
		total += e.largestCost
	}
	if total > maxTotalCost {
		return fmt.Errorf("network: %w", errCostsTooLarge)
	}
	return nil
}

func (n *Network) checkFunction(f Function) (extent, error) {
	for _, v := range f.Scope() {
		if v < 0 || v >= len(n.Variables) {
			return extent{}, fmt.Errorf("there is no variable %d", v)
		}
	}
	if hasRepeats(f.Scope()) {
		return extent{}, errors.New("a variable occurs twice in the scope")
	}
	e, err := f.check(n)
	switch {
	case err != nil:
	case e.invalid:
		err = errors.New("a weight is negative or not finite")
	case e.weighted && n.Semantics != Weights:
		err = fmt.Errorf("a network of %v cannot have weights", n.Semantics)
	case e.largestCost > 0 && n.Semantics != Costs:
		err = fmt.Errorf("a network of %v cannot have costs", n.Semantics)
	}
	return e, err
}
