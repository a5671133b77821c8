package network

import (
	"math/rand/v2"
	"testing"

	"github.com/ddtool/dd/model/cnf"
)

func TestFromCNFHasTheSameSolutions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for range 500 {
		f := &cnf.Formula{Variables: 4, Clauses: make([][]cnf.Lit, random.IntN(4))}
		for i := range f.Clauses {
			for range random.IntN(5) {
				f.Clauses[i] = append(f.Clauses[i], cnf.NewLit(random.IntN(4), random.IntN(2) == 0))
			}
		}
		n := FromCNF(f)
		if err := n.Check(); err != nil {
			t.Fatal(err)
		}
		for values := range assignments(n) {
			if outcomeOf(n, values).allowed != f.Eval(values) {
				t.Fatalf("%v differs at %v", f.Clauses, values)
			}
		}
	}
}
