package compile_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
)

func Example() {
	ctx := context.Background()
	model, err := compile.ReadFile(ctx, "../examples/example6.ddm", compile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := compile.Compile(ctx, dd.New(), model, compile.Options{InputOrder: true})
	if err != nil {
		log.Fatal(err)
	}
	answers, err := result.Answers(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Kind, result.Size().Nodes, answers[0].Count)
	// Output: aomdd 18 16
}
