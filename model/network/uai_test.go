package network

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

const sampleUAI = `bayes # in any case
2
2 3
3
1 0
2 0 1
0

2 0.25 0.75
6
0.5 0.5 0
1e-3 .009 0.99
1 2.5
`

func TestUAI(t *testing.T) {
	n := parse(t, "uai", sampleUAI)
	if want := []Variable{{"0", []string{"0", "1"}}, {"1", []string{"0", "1", "2"}}}; !reflect.DeepEqual(n.Variables, want) {
		t.Errorf("the variables are %v", n.Variables)
	}
	for i, want := range []float64{0.75, 0.001, 2.5} {
		if got := n.Functions[i].Eval([]int{1, 0}).Weight; got != want {
			t.Errorf("function %d gives %v, want %v", i, got, want)
		}
	}
}

func TestUAIFaults(t *testing.T) {
	wantFaults(t, "uai", map[string]string{
		"GIBBS 1":                           `f:1: expected MARKOV or BAYES, found "GIBBS"`,
		"MARKOV\n8000000\n2":                "f:2: the file is too short",
		"MARKOV 1\n2000000000\n":            "f:2: the size of a domain is",
		"MARKOV 1 2 1\n1 1 2 1 1":           "f:2: a variable of a scope is",
		"MARKOV 2 2 2 1\n2 0 0 4 1 1 1 1":   "f:2: a variable occurs twice",
		"MARKOV 1 2 1 1 0\n3 1 1 1":         "f:2: function 0 has 3 entries, but its scope has 2",
		"MARKOV 2 99999 99999 1 2 0 1\n1 1": "f:2: the table is larger than the limit",
		"MARKOV 1 2 1 1 0 2\n1 -1":          "f:2: expected a probability",
		"MARKOV 1 2 1 1 0 2\n1 nan":         "f:2: expected a probability",
		"MARKOV 1 2 1 1 0 2\n1 1e-400":      "f:2: expected a probability",
		"MARKOV 1 2 1 1 0 2 1 1\n1":         `f:2: "1" follows the last`,
	})
}

func TestEvidence(t *testing.T) {
	n, path := parse(t, "uai", sampleUAI), filepath.Join(t.TempDir(), "e.evid")
	read := func(text string) ([]Observation, error) {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		return n.ReadEvidence(t.Context(), path)
	}
	for text, want := range map[string][]Observation{
		"": nil, "0": nil, "1\n0\n": nil, "1 1 2": {{1, 2}}, "1\r\n1 1 2\r\n": {{1, 2}}, "2\n1 0\n0 1": {{1, 0}, {0, 1}}, "1 2 1 0 0 1": {{1, 0}, {0, 1}},
	} {
		if got, err := read(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: %v and %v, want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"1\n2 0": "e.evid:2: an observed variable", "1\n0 2": "e.evid:2: an observed value", "2\n1 0 0\n1 1 1": "several samples", "3 0 0": "need 6 numbers",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzUAI(f *testing.F) { fuzz(f, "uai", sampleUAI) }

func FuzzEvidence(f *testing.F) {
	n := must(Parse(f.Context(), "f", []byte(sampleUAI)))
	f.Add([]byte("1\n2 0 1 1 2"))
	f.Fuzz(func(t *testing.T, data []byte) {
		var refused error
		defer recoverAbort(&refused)
		if err := n.Condition(n.parseEvidence(t.Context(), "f", data)).Check(); err != nil {
			t.Fatal(err)
		}
	})
}
