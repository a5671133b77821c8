package bdd_test

import (
	"fmt"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func Example() {
	b := bdd.New(dd.New())
	x, y, z := b.Var("x"), b.Var("y"), b.Var("z")
	f := x.And(y).Or(z.Not())
	g := z.Implies(x.And(y)) // another formula, the same function
	fmt.Println(f == g, f.Count())
	// Output: true 5
}

// The states that a two-bit counter reaches from 0 in one step.
func ExampleFunc_AndExists() {
	b := bdd.New(dd.New())
	low, high, nextLow, nextHigh := b.Var("low"), b.Var("high"), b.Var("low'"), b.Var("high'")
	step := nextLow.Iff(low.Not()).And(nextHigh.Iff(high.Xor(low)))
	image := low.Nor(high).AndExists(step, low.Var(), high.Var())
	image = image.Rename(map[dd.Var]dd.Var{nextLow.Var(): low.Var(), nextHigh.Var(): high.Var()})
	fmt.Println(image == low.Diff(high))
	// Output: true
}

func ExampleFunc_Cubes() {
	b := bdd.New(dd.New())
	for cube := range b.Var("x").And(b.Var("y")).Or(b.Var("z")).Cubes() {
		fmt.Println(cube)
	}
	// Output:
	// [0 -1 1]
	// [1 0 1]
	// [1 1 -1]
}

func ExampleSpace_Reorder() {
	b := apart(10)
	f := pairs(b, 0, 10)
	fmt.Println(dd.SizeOf(f).Nodes)
	b.Reorder()
	fmt.Println(dd.SizeOf(f).Nodes)
	// Output:
	// 2046
	// 20
}
