package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestManySamplesMeetEveryProductAndPair(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), &out, "../phone.cnf", 500, 1); err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(out.String()), "\n")
	if want := "of 14 products, these cover 107 of the 107 possible pairs of choices"; len(lines) != 501 || lines[500] != want {
		t.Fatalf("%d lines, and the last is %q", len(lines), lines[len(lines)-1])
	}
	if products := slices.Compact(slices.Sorted(slices.Values(lines[:500]))); len(products) != 14 || products[0] != "Phone Calls Screen Basic" {
		t.Errorf("the products are %q", products)
	}
}

// Samples depend on the diagram, so this takes none; the test above does.
func Example() {
	if err := run(context.Background(), os.Stdout, "../phone.cnf", 0, 1); err != nil {
		fmt.Println(err)
	}
	// Output: of 14 products, these cover 0 of the 107 possible pairs of choices
}
