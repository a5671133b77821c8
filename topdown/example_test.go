package topdown_test

import (
	"context"
	"fmt"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
	"github.com/ddtool/dd/dnnf"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/topdown"
)

var formula = &cnf.Formula{Variables: 3, Names: []string{"x", "y", "z"}, Clauses: [][]cnf.Lit{{1, 2}, {-2, 3}}}

func Example() {
	m := dd.New()
	fmt.Println(topdown.DNNF(dnnf.New(m), formula).Count())

	b := bdd.New(m)
	x, y, z := b.Var("x"), b.Var("y"), b.Var("z")
	fmt.Println(topdown.BDD(b, formula) == x.Or(y).And(y.Implies(z)))
	// Output:
	// 4
	// true
}

func ExampleSDD() {
	tree, err := topdown.Vtree(context.Background(), formula, 0)
	if err != nil {
		panic(err)
	}
	f, err := topdown.SDD(sdd.New(dd.New(), tree), formula)
	fmt.Println(f.Count(), err)
	// Output: 4 <nil>
}

func ExampleCount() {
	weighted := *formula
	weighted.Weights = [][2]float64{{0.5, 0.5}, {0.75, 0.25}, {0.5, 0.5}}
	total, err := topdown.Count(context.Background(), &weighted, dd.Limits{Memory: 1 << 30})
	fmt.Println(total.Count, total.Weight.Float64(), err)
	// Output: 4 0.5 <nil>
}
