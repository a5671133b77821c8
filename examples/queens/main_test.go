package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/ddtool/dd"
)

func Example() {
	fmt.Println(run(os.Stdout, 4, dd.Limits{}))
	// Output:
	// 2 solutions, 29 nodes
	// ..Q.
	// Q...
	// ...Q
	// .Q..
	// <nil>
}

func TestKnownCounts(t *testing.T) {
	for i, want := range []int{1, 0, 0, 2, 10, 4, 40, 92} {
		var out strings.Builder
		if err := run(&out, i+1, dd.Limits{}); err != nil || !strings.HasPrefix(out.String(), fmt.Sprint(want, " solutions")) {
			t.Errorf("%d queens: %q, %v; want %d solutions", i+1, out.String(), err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	if run(io.Discard, 0, dd.Limits{}) == nil || run(io.Discard, 8, dd.Limits{Nodes: 500}) == nil {
		t.Error("an empty board or a limit gave no error")
	}
}
