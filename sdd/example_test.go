package sdd_test

import (
	"fmt"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/vtree"
)

func Example() {
	s := sdd.New(dd.New(), vtree.Balanced([]int{0, 1, 2, 3}))
	a, b, c, d := s.Var("a"), s.Var("b"), s.Var("c"), s.Var("d")

	f := a.And(b).Or(b.And(c)).Or(c.And(d))
	g := b.ITE(a.Or(c), c.And(d)) // another formula, the same function
	fmt.Println(f == g, f.Count(), len(f.Elements()))
	// Output: true 8 3
}

func ExampleSpace_Reorder() {
	s := sdd.New(dd.New(), vtree.Balanced([]int{0, 1, 2, 3, 4, 5}))
	x := []sdd.Func{s.Var("x1"), s.Var("x2"), s.Var("x3")}
	y := []sdd.Func{s.Var("y1"), s.Var("y2"), s.Var("y3")}
	equal := x[0].Iff(y[0]).And(x[1].Iff(y[1])).And(x[2].Iff(y[2]))

	before := dd.SizeOf(equal)
	s.Reorder()
	fmt.Println(dd.SizeOf(equal).Edges < before.Edges, equal.Count())
	// Output: true 8
}
