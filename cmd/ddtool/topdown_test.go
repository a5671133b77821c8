package main

import "testing"

// Five variables in a ring, no two neighbours both false: 11 solutions.
const ringFormula = "p cnf 5 5\n1 2 0\n2 3 0\n3 4 0\n4 5 0\n5 1 0\n"

func TestTopdownBuildsEveryBooleanKind(t *testing.T) {
	ring := tempFile(t, "ring.cnf", ringFormula)
	for _, kind := range []string{"dnnf", "fbdd", "bdd", "sdd"} {
		for _, flags := range [][]string{{}, {"--order", "input"}, {"--reorder", "none"}, {"--reorder", "sift"}} {
			got := ask(t, append([]string{"topdown", ring, "--to", kind}, flags...)...)
			if got["count"] != "11" || got["kind"] != kind || got["method"] != "topdown" {
				t.Errorf("%s %v: %v", kind, flags, got)
			}
		}
	}
}

func TestTopdownFollowsOnlyDecisionVtrees(t *testing.T) {
	ring := tempFile(t, "ring.cnf", ringFormula)
	for _, kind := range []string{"dnnf", "sdd"} {
		if got := ask(t, "topdown", ring, "--to", kind, "--vtree", "right"); got["count"] != "11" {
			t.Errorf("%s: %v", kind, got)
		}
	}
	refuses(t, exitBadInput, "no decision vtree", "topdown", ring, "--to", "sdd", "--vtree", "balanced")
}

func TestCountBySearchWeighsAndProjects(t *testing.T) {
	path := tempFile(t, "ring.cnf", ringFormula+"c p show 1 2 0\nc p weight 1 0.5 0\nc p weight -1 2 0\n")
	if got := ask(t, "count", path, "--given", "2"); got["count"] != "2" || got["weight"] != "2.5" {
		t.Errorf("%v", got)
	}
}
