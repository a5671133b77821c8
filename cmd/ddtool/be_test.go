package main

import (
	"strings"
	"testing"
)

func TestBucketEliminationAndSearchGiveThePapersSizes(t *testing.T) {
	for _, command := range []string{"be", "topdown"} {
		expect(t, "kind=aomdd width=3 nodes=18 size=47 count=16", command, example6, "--to", "aomdd", "--order", "input")
		expect(t, "nodes=27 size=54", command, example6, "--to", "bdd", "--order", "input")
	}
}

func TestTraceHasALineForEachBucket(t *testing.T) {
	stdout, _, _ := ddtool(t, "be", example6, "--order", "input", "--trace")
	if strings.Count(stdout, "bucket ") != 8 || !strings.Contains(stdout, "bucket H: scope {A, F}, functions 2, messages 0") {
		t.Error(stdout)
	}
}

func TestEliminateGivesASolution(t *testing.T) {
	values := ask(t, "be", "--eliminate", "-e", "a & !b & (b | c)")["assignment"].(map[string]any)
	if values["a"] != "1" || values["b"] != "0" || values["c"] != "1" {
		t.Error(values)
	}
	expect(t, "satisfiable=false", "be", "--eliminate", "-e", "a & !a")
}
