package main

import (
	"math"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func TestProbabilityAgreesWithACalculationByCases(t *testing.T) {
	const pump = 0.05
	twoOfThree, oneOfTwo := 3*pump*pump*(1-pump)+pump*pump*pump, 1-(1-pump)*(1-pump)
	pumping := 0.98*twoOfThree + 0.02*(0.1+0.9*oneOfTwo)
	want := 1 - (1-pumping)*(1-0.001)
	got, err := weighted(failure(bdd.New(dd.New()))).WeightedCount(t.Context())
	if err != nil || math.Abs(got.Float64()-want) > 1e-12 {
		t.Errorf("the probability is %v, %v; want %v", got, err, want)
	}
}

func Example() {
	main()
	// Output:
	// the cooling fails with probability 0.011849
	// grid is down in 31.8% of the failures
	// generator is down in 23.7% of the failures
	// pump1 is down in 49.1% of the failures
	// pump2 is down in 49.1% of the failures
	// pump3 is down in 42.3% of the failures
	// valve is down in 8.4% of the failures
	// minimal cut set: valve
	// minimal cut set: pump2, pump3
	// minimal cut set: pump1, pump3
	// minimal cut set: pump1, pump2
	// minimal cut set: grid, pump2
	// minimal cut set: grid, pump1
	// minimal cut set: grid, generator
}
