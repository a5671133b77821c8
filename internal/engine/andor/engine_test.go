package andor_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/ddtool/dd/internal/engine/andor"
	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/pseudotree"
)

func Example() {
	s := store.New()
	a, b, c := s.Declare("a"), s.Declare("b"), s.Declare("c")
	tree, _ := pseudotree.FromParents([]int{-1, 0, 0})
	e := andor.OnTree(s, tree)
	f := e.Run(func() andor.Edge {
		both := e.Join(e.Literal(b, 1), e.Literal(c, 1)) // a list of two
		return e.Node(a, []andor.Edge{andor.True, both}, nil)
	})
	fmt.Println(e.Measure([]andor.Edge{f.Edge()}))
	fmt.Println(f.Flatten().Count(nil))
	// Output:
	// 3 7
	// 5
}

func manyVariables(n int) *store.Store {
	s := store.New()
	s.ExpectVariables(n)
	for v := range n {
		s.Declare(fmt.Sprint(v))
	}
	return s
}

func TestAMillionLevels(t *testing.T) {
	if testing.Short() {
		t.Skip("takes a large stack")
	}
	const n = 1_000_000
	e := andor.MDD(manyVariables(n))
	f := e.Run(func() andor.Edge {
		even, odd := andor.True, andor.True
		for v := store.Var(n - 2); v >= 0; v -= 2 {
			even, odd = e.Node(v, []andor.Edge{andor.False, even}, nil), e.Node(v+1, []andor.Edge{andor.False, odd}, nil)
		}
		return e.Cofactor(e.Join(even, odd), n-1, 1)
	})
	if count := f.Flatten().Count(nil).Int(); count.Cmp(big.NewInt(2)) != 0 {
		t.Errorf("the count is %v, want 2", count)
	}
}

// Along a spine of redundant variables each list is the one below with a new
// head, which must not be copied.
func TestListsShareTheirTails(t *testing.T) {
	const spine = 2000
	parents := make([]int, 2*spine)
	for v := range spine {
		parents[v], parents[spine+v] = v-1, v
	}
	tree, err := pseudotree.FromParents(parents)
	if err != nil {
		t.Fatal(err)
	}
	s := manyVariables(2 * spine)
	e, f := andor.OnTree(s, tree), andor.True
	for v := store.Var(spine - 1); v >= 0; v-- {
		f = e.Join(f, e.Literal(spine+v, 1))
	}
	if members := len(e.Members(nil, f)); members != spine || s.Allocated() > 3*spine {
		t.Errorf("a list of %d took %d nodes", members, s.Allocated())
	}
}
