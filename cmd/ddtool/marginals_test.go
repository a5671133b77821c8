package main

import (
	"fmt"
	"strings"
	"testing"
)

const (
	phone        = "../../examples/phone.cnf"
	phoneWeights = "../../examples/phone-weights.txt"
)

func TestMarginals(t *testing.T) {
	answer := ask(t, "marginals", phone, "--given", "HighRes")
	got := fmt.Sprint(answer["core"], answer["dead"], answer["marginals"].(map[string]any)["GPS"])
	if want := "[Phone Calls Screen HighRes] [Basic Colour Pager] map[0:0.5 1:0.5]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	expect(t, "weight=1 core=<nil>", "marginals", phone, "--given", "HighRes", "--weights", phoneWeights)
	expect(t, "satisfiable=false marginals=<nil>", "marginals", phone, "--given", "Pager")
	refuses(t, exitBadInput, "add up to 0", "marginals", "-e", "a", "--weights", tempFile(t, "w", "a 0"))
	refuses(t, exitBadInput, "--output s[0]", "marginals", "../../examples/adder.bench")
}

func TestMarginalsOfANetwork(t *testing.T) {
	net := tempFile(t, "n.uai", "BAYES 2 2 2 2 1 0 2 0 1 2 0.75 0.25 4 1 0 0.5 0.5")
	for _, route := range [][]string{nil, {"--to", "aomdd"}} {
		answer := ask(t, append([]string{"marginals", net, "--given", "1=1"}, route...)...)
		if got := fmt.Sprint(answer["weight"], " ", answer["marginals"]); got != "0.125 map[0:map[0:0 1:1] 1:map[0:0 1:1]]" || (answer["kind"] == nil) != (route == nil) {
			t.Errorf("%v: got %v", route, answer)
		}
	}
	expect(t, "satisfiable=false marginals=<nil>", "marginals", net, "--given", "0=0,1=1")
	prints(t, "0=1 1=1\n0=1 1=1\n", "sample", net, "--given", "1=1", "-n", "2")
	refuses(t, exitBadInput, "no solution", "sample", net, "--given", "0=0,1=1")
}

func TestWeightsWithCommentsAndOddBlanks(t *testing.T) {
	weights := tempFile(t, "w", "\u00a0\na 0.25 # was 0.5 # once\n\"b 1 #2\" 1/2\t#\n")
	expect(t, "weight=0.125", "count", "-e", `a & "b 1 #2"`, "--weights", weights)
	refuses(t, exitBadInput, "w:1: expected a literal", "count", "-e", "a", "--weights", tempFile(t, "w", "\u00a0 3"))
}

func TestNamesWithBlanksAreQuotedInLists(t *testing.T) {
	model := tempFile(t, "m.ddm", `variable colour: "dark red", green`)
	for want, args := range map[string][]string{`"dark red"=0.5`: {"marginals", model}, `colour="dark red"`: {"best", model, "-n", "2"}} {
		if got, _, _ := ddtool(t, args...); !strings.Contains(got, want) {
			t.Errorf("%s printed\n%s", args[0], got)
		}
	}
}
