package main

import "testing"

func TestCountIsTheSameByEveryKind(t *testing.T) {
	const clauses = "p cnf 3 2\n1 2 0\n-1 3 0\n"
	plain, projected := tempFile(t, "plain.cnf", clauses), tempFile(t, "projected.cnf", clauses+"c p show 1 3 0\n")
	weighted := tempFile(t, "weighted.cnf", clauses+"c p weight 1 0.25 0\nc p weight -1 2 0\n")
	for _, kind := range append([]string{""}, allKinds...) {
		expect(t, "count=4", "count", plain, "--to", kind)
		expect(t, "count=2", "count", plain, "--to", kind, "--given=-1")
		expect(t, "count=3", "count", projected, "--to", kind)
		expect(t, "count=2", "count", projected, "--to", kind, "--given", "2,-1")
		expect(t, "weight=4.5", "count", weighted, "--to", kind)
		expect(t, "weight=0.5", "count", weighted, "--to", kind, "--given", "1")
	}
}
