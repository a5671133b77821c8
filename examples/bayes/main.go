// Bayes diagnoses a car that will not start. It compiles a small Bayesian network
// once, and then asks how likely each fault is as the observations come in.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/model/network"
	"github.com/ddtool/dd/query"
)

// car returns the network. Each row of a table is the distribution of its last variable.
func car() *network.Network {
	var n network.Network
	battery, tank := n.Declare("battery", "good", "flat"), n.Declare("tank", "full", "empty")
	lights, starts := n.Declare("lights", "bright", "dim"), n.Declare("starts", "yes", "no")
	n.Weigh([]int{battery}, 0.9, 0.1)
	n.Weigh([]int{tank}, 0.95, 0.05)
	n.Weigh([]int{battery, lights},
		0.98, 0.02,
		0.1, 0.9)
	n.Weigh([]int{battery, tank, starts},
		0.99, 0.01,
		0, 1,
		0.05, 0.95,
		0, 1)
	return &n
}

func diagnose(ctx context.Context) error {
	result, err := compile.Compile(ctx, dd.New(), &compile.Model{Network: car()}, compile.Options{})
	if err != nil {
		return err
	}
	known, err := result.Circuit(ctx, 0)
	if err != nil {
		return err
	}
	for _, seen := range [][2]string{{"starts", "no"}, {"lights", "bright"}} {
		observation, err := known.Literal(seen[0], seen[1])
		if err != nil {
			return err
		}
		known = known.Given(observation)
		fmt.Printf("after %s=%s\n", seen[0], seen[1])
		if err := report(ctx, known); err != nil {
			return err
		}
	}
	return nil
}

func report(ctx context.Context, known *query.Circuit) error {
	evidence, err := known.WeightedCount(ctx)
	if err != nil {
		return err
	}
	marginals, err := known.Marginals(ctx)
	if err != nil {
		return err
	}
	fmt.Printf("  P(observations) = %.4f\n", evidence.Float64())
	for _, fault := range [][2]string{{"battery", "flat"}, {"tank", "empty"}} {
		l, err := known.Literal(fault[0], fault[1])
		if err != nil {
			return err
		}
		fmt.Printf("  P(%s=%s | observations) = %.4f\n", fault[0], fault[1], marginals[l.Var][l.Value])
	}
	return nil
}

func main() {
	if err := diagnose(context.Background()); err != nil {
		log.Fatal(err)
	}
}
