package circuit

import (
	"fmt"
	"testing"
)

func TestPLARows(t *testing.T) {
	for name, text := range map[string]string{
		"plain":    ".i 2\n.o 2\n.p 2\n1- 10\n01 01\n.e\nanything",
		"bar":      ".I 2\n.O 2\n1-|1~\n01|-1\n00|00",
		"wrapped":  ".i 2\n.o 2\n1- 1\n0 0\n1 01",
		"off-set":  ".i 2\n.o 2\n.type r\n0- 01\n1- 10\n00 10",
		"both set": ".i 2\n.o 2\n.type fr\n1- 10\n01 01\n00 00",
	} {
		t.Run(name, func(t *testing.T) {
			checkFunction(t, mustParse(t, "pla", text), func(x int) int { return []int{0, 1, 2, 1}[x] })
		})
	}
}

func TestPLADefaultNamesAndWarnings(t *testing.T) {
	c := mustParse(t, "pla", ".i 11\n.o 2\n.p 3\n1---------- 1-")
	if got := fmt.Sprint(c.Inputs[:2], outputNames(c), len(c.Warnings)); got != "[x00 x01] [z0 z1] 2" {
		t.Errorf("got %s", got)
	}
}

func TestPLAErrors(t *testing.T) {
	checkErrors(t, "pla", map[string]string{
		".i 2\n.o 1\n11 1\n1":        "f:4: the last row has 1 of its 3",
		".i 2\n.o 1\n1a 1":           `f:3: unexpected "a"`,
		"11 1":                       ".i and .o before",
		".i 9000000000\n.o 1":        "above the limit",
		".i 8000000\n.o 8000000":     "truncated",
		".i 2\n.o 1\n.ilb a\n11 1":   "1 names for 2 inputs",
		".i 2\n.o 1\n.ilb a a\n11 1": `two inputs have the name "a"`,
		".mv 3 2 4":                  "not supported",
	})
}

func FuzzPLA(f *testing.F) { fuzzFormat(f, "pla", ".i 2\n.o 2\n.type fdr\n.p 1\n1-|1~\n") }
