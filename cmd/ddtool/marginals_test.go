package main

import (
	"fmt"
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
