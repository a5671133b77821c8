package vtree_test

import (
	"context"
	"fmt"

	"github.com/ddtool/dd/vtree"
)

func Example() {
	t := vtree.Balanced([]int{0, 1, 2, 3})
	fmt.Println(t)
	t.RotateRight(t.Root())
	fmt.Println(t)
	// Output:
	// ((0 1) (2 3))
	// (0 (1 (2 3)))
}

func ExampleMinFill() {
	scopes := [][]int32{{0, 1, 2}, {0, 3, 4}} // two clauses that share variable 0
	t, err := vtree.MinFill(context.Background(), 5, scopes)
	if err != nil {
		panic(err)
	}
	fmt.Println(t.IsDecision(scopes), t.DecisionWidth(scopes))
	// Output: true 1
}
