// Faulttree analyses the cooling of an imaginary machine room: how likely it is
// to fail, which parts are then to blame, and its minimal cut sets. The parts
// share a power supply, so multiplying probabilities gate by gate would be wrong.
//
//	go run ./examples/faulttree
package main

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
	"github.com/ddtool/dd/query"
)

// parts fail independently of each other, each with its probability.
var parts = []struct {
	name        string
	probability float64
}{
	{"grid", 0.02}, {"generator", 0.1},
	{"pump1", 0.05}, {"pump2", 0.05}, {"pump3", 0.05},
	{"valve", 0.001},
}

// failure holds when the valve sticks or two of the three pumps stop. A variable
// is true when its part has failed, and part i is dd.Var(i).
func failure(b *bdd.Space) bdd.Func {
	for _, part := range parts {
		b.Var(part.name)
	}
	blackout := b.Var("grid").And(b.Var("generator"))
	stopped := []bdd.Func{
		b.Var("pump1").Or(blackout),
		b.Var("pump2").Or(blackout),
		b.Var("pump3").Or(b.Var("grid")), // it has no line to the generator
	}
	return b.AtLeast(2, stopped...).Or(b.Var("valve"))
}

// minimal keeps the failures in which repairing any one failed part is enough.
func minimal(f bdd.Func) bdd.Func {
	result := f
	for _, v := range f.Support() {
		result = result.Diff(f.Space().Literal(v, 1).And(f.Cofactor(v, 0)))
	}
	return result
}

func weighted(f bdd.Func) *query.Circuit {
	return query.New(f).WithWeights(func(v dd.Var, value int) float64 {
		if value == 1 {
			return parts[v].probability
		}
		return 1 - parts[v].probability
	})
}

func main() {
	ctx, f := context.Background(), failure(bdd.New(dd.New()))
	circuit := weighted(f)
	probability, err := circuit.WeightedCount(ctx)
	if err != nil {
		log.Fatal(err)
	}
	blame, err := circuit.Marginals(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the cooling fails with probability %.6f\n", probability.Float64())
	for v, part := range parts {
		fmt.Printf("%s is down in %.1f%% of the failures\n", part.name, 100*blame[v][1])
	}
	for values := range minimal(f).Solutions() {
		var failed []string
		for v, value := range values {
			if value == 1 {
				failed = append(failed, parts[v].name)
			}
		}
		fmt.Println("minimal cut set:", strings.Join(failed, ", "))
	}
}
