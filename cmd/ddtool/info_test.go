package main

import "testing"

func TestInfo(t *testing.T) {
	expect(t, "format=cnf variables=8 clauses=13 longest_clause=3", "info", example6)
	expect(t, "format=ddm variables=8 semantics=constraints", "info", "../../examples/example6.ddm")
	expect(t, "format=bench inputs=1 latches=1 variables=2 gates=1", "info",
		tempFile(t, "download", "INPUT(a)\nOUTPUT(q)\nq = DFF(d)\nd = XOR(a, q)\n"))
}
