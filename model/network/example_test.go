package network_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/model/network"
)

func Example() {
	var n network.Network
	engine := n.Declare("engine", "petrol", "electric")
	towbar := n.Declare("towbar")
	n.Require(network.Apply(network.Implies, n.Is(towbar, "1"), n.Is(engine, "petrol")))
	n.Charge(n.Is(towbar, "1"), 450)

	options := compile.Options{Given: []compile.Condition{{Variable: "towbar", Value: "1"}}}
	answers, err := compile.Count(context.Background(), dd.New(), &compile.Model{Network: &n}, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answers[0].Count, "car, at", *answers[0].Cost)
	// Output: 1 car, at 450
}

func ExampleParse() {
	_, err := network.Parse(context.Background(), "car.ddm", []byte(`
		variable engine: petrol, electric
		option towbar
		rule towbar -> engine=petrel`))
	fmt.Println(err)
	// Output: car.ddm:4: the variable "engine" has no value "petrel"; did you mean "petrol"?
}
