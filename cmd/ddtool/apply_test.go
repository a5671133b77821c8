package main

import (
	"fmt"
	"strings"
	"testing"
)

const example6 = "../../examples/example6.cnf"

// expect checks some keys of a command's JSON, as they print.
func expect(t *testing.T, want string, args ...string) {
	t.Helper()
	answer := ask(t, args...)
	for _, pair := range strings.Fields(want) {
		if key, value, _ := strings.Cut(pair, "="); fmt.Sprint(answer[key]) != value {
			t.Errorf("ddtool %q: %s is %v, want %s", args, key, answer[key], value)
		}
	}
}

func TestApply(t *testing.T) {
	expect(t, "kind=bdd method=apply variables=8 nodes=27 size=54 count=16", "apply", example6, "--order", "input")
	expect(t, "satisfiable=false count=0", "apply", "-e", "a -> b", "-e", "!a | b", "--op", "xor")
	expect(t, "count=1", "apply", "-e", "a | b", "--not")
	expect(t, "nodes=2 count=2", "apply", "-e", "(a | b) & (!a | c)", "--forall", "a")
	expect(t, "count=8", "apply", "-e", "a & b & c", "--exists", "a,b", "--exists", "c")
	expect(t, "kind=mdd variables=2 count=4", "apply", "-e", "colour=red | colour=green & big | colour=blue & !big")
	expect(t, "kind=sdd count=1", "apply", "-e", "a | b", "--given", "!a", "--vtree", "left")
}

func TestApplyTakesTheOutputsOfACircuit(t *testing.T) {
	half := tempFile(t, "half.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(sum)\nOUTPUT(carry)\nsum = XOR(a, b)\ncarry = AND(a, b)\n")
	swapped := tempFile(t, "swapped.bench", "INPUT(b)\nINPUT(a)\nOUTPUT(carry)\nOUTPUT(sum)\nsum = OR(a, b)\ncarry = AND(a, b)\n")
	outputs := func(args ...string) string { return fmt.Sprint(ask(t, args...)["outputs"]) }
	if got := outputs("apply", half); got != "[map[count:2 name:sum] map[count:1 name:carry]]" {
		t.Error(got)
	}
	if got := outputs("apply", half, swapped, "--op", "xor"); got != "[map[count:1 name:sum] map[count:0 name:carry]]" {
		t.Error(got)
	}
	expect(t, "count=1 nodes=2", "apply", half, "--output", "carry")
	refuses(t, exitBadInput, `did you mean "carry"`, "apply", half, "--output", "cary")
}

// farPairs returns a function and the order that makes it exponential.
func farPairs(t *testing.T, n int) []string {
	var terms, xs, ys []string
	for i := range n {
		x, y := fmt.Sprint("x", i), fmt.Sprint("y", i)
		terms, xs, ys = append(terms, x+" & "+y), append(xs, x), append(ys, y)
	}
	order := tempFile(t, "order.txt", "# the worst order\r\n"+strings.Join(xs, "\r\n")+"\r\n"+strings.Join(ys, ", "))
	return []string{"apply", "-e", strings.Join(terms, " | "), "--order", order}
}

func TestAGivenOrderIsKeptUnlessReorderingIsAskedFor(t *testing.T) {
	expect(t, "nodes=16382", farPairs(t, 13)...)
	expect(t, "nodes=26", append(farPairs(t, 13), "--reorder", "sift")...)
}

func TestALimitIsExitThreeWithAdvice(t *testing.T) {
	refuses(t, exitLimit, "node limit of 1000 was reached\nTry a higher --max-nodes", append(farPairs(t, 40), "--max-nodes", "1000")...)
	refuses(t, exitLimit, "memory limit of 2 MiB", append(farPairs(t, 40), "--memory", "2MiB")...)
	refuses(t, exitLimit, "time limit of 20ms", append(farPairs(t, 40), "--timeout", "20ms")...)
}
