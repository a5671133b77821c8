package network

import (
	"strings"
	"testing"
)

func TestSlipsInDDMAreReported(t *testing.T) {
	for text, want := range map[string]string{
		" option lte":                     "f:2: this line is indented",
		"variable c: a, b\n  rule gpu":    "f:3: this line is indented",
		"variable c: a, b // note":        `f:2: a comment begins with "#"`,
		"variable c: space grey, silver":  `f:2: "space" and "grey" are two names`,
		"variable c:\n a, b\n c, d e # f": `f:4: "d" and "e" are two names`,
		"option back light, lte":          `"back" and "light" are two names`,
		"variable c: {a, b}":              `"{a" is taken as a name`,
		"variable c: 1 .. 4":              "a range is",
		"price gpu: 300":                  `as in "price 300: gpu"`,
		"price gpu & dock -30":            `as in "price -30: gpu & dock"`,
		"option lte\x00":                  "is taken as a name",
		"different gpu":                   "at least two",
		"forbid gpu & dock":               `an expression goes after "rule"`,
		"rule gpu and dock":               "the operators are",

		"variable c, d: a b\n  e, f":                   "",
		"variable c:\n  price, rule\n  option\n  1..3": "",
		"variable c: \"space grey\", \"{a}\"":          "",
		"price gpu\n  1 300":                           "",
	} {
		n, err := ParseAs(t.Context(), "ddm", "f", []byte("option gpu, dock\n"+text))
		var got string
		if err != nil {
			got = err.Error()
		} else {
			got = strings.Join(n.Warnings, "\n")
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
