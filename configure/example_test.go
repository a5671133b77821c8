package configure_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/configure"
)

func Example() {
	ctx := context.Background()
	model, err := compile.ReadFile(ctx, "../examples/bicycle.ddm", compile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := compile.Compile(ctx, dd.New(), model, compile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	circuit, _ := result.Circuit(ctx, 0) // from here on, only limits and misspelt names could fail
	road, _ := circuit.Literal("style", "road")
	rack, _ := circuit.Literal("rack", "true")

	s := configure.New(circuit)
	fmt.Println(s.Choose(ctx, road))
	state, _ := s.State(ctx)
	cheapest, dearest, _ := state.Prices()
	fmt.Println(state.Count(), "bicycles from", cheapest, "to", dearest)
	fmt.Println(s.Choose(ctx, rack))
	// Output:
	// <nil>
	// 4660 bicycles from 670 to 4220
	// rack=1 is ruled out by style=road; to have it, give up style=road
}
