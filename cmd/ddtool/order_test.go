package main

import (
	"path/filepath"
	"testing"
)

func TestASavedOrderOrVtreeCanBeGivenBack(t *testing.T) {
	order, tree := filepath.Join(t.TempDir(), "order.txt"), filepath.Join(t.TempDir(), "found.vtree")
	for heuristic := range heuristics {
		found := ask(t, "order", example6, "--heuristic", heuristic, "-o", order)
		if again := ask(t, "be", example6, "--order", order); again["width"] != found["width"] || again["count"] != "16" {
			t.Errorf("%s: %v, then %v", heuristic, found, again)
		}
	}
	expect(t, "width=3", "order", example6, "--order", "input", "-o", tree)
	expect(t, "count=16", "topdown", example6, "--to", "sdd", "--vtree", tree)
}
