package network_test

import (
	"context"
	"fmt"

	"github.com/ddtool/dd/model/network"
)

func Example() {
	var n network.Network
	engine := n.Declare("engine", "petrol", "electric")
	towbar := n.Declare("towbar")
	n.Require(network.Apply(network.Implies, n.Is(towbar, "1"), n.Is(engine, "petrol")))
	n.Charge(n.Is(towbar, "1"), 450)

	for _, values := range [][]int{{0, 1}, {1, 1}} {
		allowed, _, cost := n.Eval(values)
		fmt.Println(allowed, cost)
	}
	// Output:
	// true 450
	// false 0
}

func ExampleParse() {
	_, err := network.Parse(context.Background(), "car.ddm", []byte(`
		variable engine: petrol, electric
		option towbar
		rule towbar -> engine=petrel`))
	fmt.Println(err)
	// Output: car.ddm:4: the variable "engine" has no value "petrel"; did you mean "petrol"?
}
