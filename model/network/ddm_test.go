package network

import (
	"strings"
	"testing"
)

const sampleDDM = `# A café
variable cup: S, M,
    L
Variable shots: 1..2  # a range
option "crème,#1"
rule cup=S
  -> !"crème,#1"
allow cup, shots:
  S|M  1
  *    2   # any cup

forbid cup shots "crème,#1"
  M 2 yes
price 100
price -5: cup=L & "crème,#1"
price shots
  2  40
`

func TestDDM(t *testing.T) {
	wantSolutions(t, parse(t, "ddm", sampleDDM), "S10:100 S20:140 M10:100 M11:100 M20:140 L20:140 L21:135")
	for text, want := range map[string]string{
		"rule a ^ b <-> c\noption a b c":                             "000 011 101 110",
		"  option a, b\n  rule a=true -> b=no\n":                     "00 01 10",
		"variable a: yes, no\nrule !a":                               "no",
		"variable a, b: x y\ndifferent a b":                          "xy yx",
		"variable n: -1..2\nforbid n\n 0..1":                         "-1 2",
		"variable a: x, y, \"*\"\nprice a\n x: 1\n \"*\" 2\n * 3":    "x:1 y:3 *:2",
		"variable 2nd: x, y\nprice 2nd\n y 4":                        "x y:4",
		"option a\nrule " + strings.Repeat("a | ", 50_000) + "false": "1",
	} {
		wantSolutions(t, parse(t, "ddm", text), want)
	}
}

func TestDDMFaults(t *testing.T) {
	const head = "variable colour: red, green\noption towbar\n"
	wantFaults(t, "ddm", map[string]string{
		"# nothing":                            "f: there are no variables",
		"variable a b":                         `f:1: expected ":" and the values`,
		"variable a:":                          `f:1: the variable "a" has no values`,
		"variable a: 1..99999999999":           "f:1: the range",
		"option \"a":                           "f:1: the quote is never closed",
		head + "option colour":                 `f:3: there is already a variable "colour"`,
		head + "rul towbar":                    `f:3: a statement begins with one of variable, option, rule, allow, forbid, different, price, not with "rul"; did you mean "rule"?`,
		head + "rule towbar &\n  towbr":        `f:4: there is no variable "towbr"; did you mean "towbar"?`,
		head + "rule colour=gren":              `f:3: the variable "colour" has no value "gren"; did you mean "green"?`,
		head + "rule colour":                   `f:3: "colour" is not yes or no`,
		head + "rule towbar towbar":            "f:3: column 13: expected an operator",
		head + "price 5: towbar &":             "f:3: column 18: the expression ends",
		head + "price 4.99: towbar":            "f:3: expected a price as a whole number",
		head + "price colour\n red":            "f:4: the line ends where a price",
		head + "allow colour\nred":             "f:3: a table lists its variables on one line",
		head + "allow colour\n\n red green":    "f:5: expected the end of the row",
		head + "allow colour towbar\n red\n x": `f:4: the line ends where a value of "towbar"`,
		head + "price 9000000000000000000":     "limit of 2^61",

		head + "rule " + strings.Repeat("!", 20_000) + "towbar": "f:3: the rule nests deeper",
	})
}

func TestShippedExamples(t *testing.T) {
	n, err := ReadFile(t.Context(), "../../examples/example6.ddm")
	if err != nil || len(solutions(n)) != 16 {
		t.Errorf("Example 6 does not have 16 solutions: %v", err)
	}
}

func FuzzDDM(f *testing.F) { fuzz(f, "ddm", sampleDDM) }
