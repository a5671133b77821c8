package expr_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ddtool/dd/model/expr"
)

func Example() {
	e, err := expr.Parse(context.Background(), "rule", []byte(`towbar -> engine != "all electric"`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Variables(), e.Eval(func(int) bool { return true }))
	// Output: [towbar engine] false
}
