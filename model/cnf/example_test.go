package cnf_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ddtool/dd/model/cnf"
)

func Example() {
	f, err := cnf.Parse(context.Background(), "car.cnf", []byte("c 1 Towbar\nc 2 Petrol\np cnf 2 1\n-1 2 0\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Name(0), f.Clauses, f.Eval([]int{1, 0}))
	// Output: Towbar [[-1 2]] false
}
