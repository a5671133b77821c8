package aomdd_test

import (
	"fmt"
	"math"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/aomdd"
	"github.com/ddtool/dd/pseudotree"
)

// Example 6 of Mateescu and Dechter, on the pseudo tree of their Figure 4.
func Example() {
	m := dd.New()
	for _, name := range "ABCDEFGH" {
		m.Declare(string(name))
	}
	tree, _ := pseudotree.FromParents([]int{-1, 0, 1, 2, 2, 1, 5, 5})
	s := aomdd.New(m, tree)
	a, b, c, d, e, f, g, h := s.Var("A"), s.Var("B"), s.Var("C"), s.Var("D"), s.Var("E"), s.Var("F"), s.Var("G"), s.Var("H")

	all := s.True()
	for _, constraint := range []aomdd.Func{
		f.Or(h), a.Or(h.Not()), a.Xor(b).Xor(g), f.Or(g), b.Or(f), a.Or(e), c.Or(e), c.Xor(d), b.Or(c),
	} {
		all = all.And(constraint)
	}
	fmt.Println(all.Count(), dd.SizeOf(all))
	// Output: 16 {18 47}
}

func ExampleSpace_Weights() {
	m := dd.New()
	rain, wet := m.Declare("rain"), m.Declare("wet")
	tree, _ := pseudotree.Chain([]int{0, 1})
	s := aomdd.New(m, tree)

	joint := s.Weights([]dd.Var{rain}, 0.8, 0.2).And(s.Weights([]dd.Var{rain, wet}, 0.9, 0.1, 0.05, 0.95))
	likeliest, _ := joint.And(s.Var("wet")).Solution()
	log10, _ := joint.Value(likeliest)
	fmt.Printf("rain=%d with probability %.2f\n", likeliest[rain], math.Pow(10, log10))
	// Output: rain=1 with probability 0.19
}
