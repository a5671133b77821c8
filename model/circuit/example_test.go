package circuit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ddtool/dd/model/circuit"
)

func Example() {
	const halfAdder = `
INPUT(a)
INPUT(b)
OUTPUT(sum)
OUTPUT(carry)
sum = XOR(a, b)
carry = AND(a, b)`
	c, err := circuit.Parse(context.Background(), "half.bench", []byte(halfAdder))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Inputs, len(c.Gates), c.Simulate([]bool{true, false}, []bool{true, true}))
	// Output: [a b] 2 [[true false] [false true]]
}
