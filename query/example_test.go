package query_test

import (
	"context"
	"fmt"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
	"github.com/ddtool/dd/query"
)

// A pump fails if its motor does, or if both its valves do.
func Example() {
	b := bdd.New(dd.New())
	failure := b.Var("motor").Or(b.Var("inlet").And(b.Var("outlet")))

	chance := []float64{0.01, 0.1, 0.2}
	c := query.New(failure).WithWeights(func(v dd.Var, value int) float64 {
		return []float64{1 - chance[v], chance[v]}[value]
	})

	ctx := context.Background()
	total, _ := c.WeightedCount(ctx)
	marginals, _ := c.Marginals(ctx)
	likeliest, _ := c.Best(ctx, query.GreatestWeight)
	fmt.Println("failure:", total)
	fmt.Printf("the motor, given failure: %.3f\n", marginals[0][1])
	fmt.Println("likeliest cause:", likeliest.Values, likeliest.Weight)
	// Output:
	// failure: 0.0298
	// the motor, given failure: 0.336
	// likeliest cause: [0 1 1] 0.0198
}

func ExampleCircuit_Ranked() {
	b := bdd.New(dd.New())
	c := query.New(b.Var("x").Or(b.Var("y"))).WithCosts(func(v dd.Var, value int) int64 {
		return []int64{5, 3}[v] * int64(value)
	})
	for solution, err := range c.Ranked(context.Background(), query.LeastCost) {
		fmt.Println(solution.Values, solution.Cost, err)
	}
	// Output:
	// [0 1] 3 <nil>
	// [1 0] 5 <nil>
	// [1 1] 8 <nil>
}
