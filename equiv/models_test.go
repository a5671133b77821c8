package equiv

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/model/network"
)

func model(t *testing.T, text string) *compile.Model {
	t.Helper()
	m, err := compile.Parse(t.Context(), "text", []byte(text), compile.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func modelVerdict(t *testing.T, a, b *compile.Model, options Options, want bool) *Result {
	t.Helper()
	result, err := Models(t.Context(), a, b, options)
	if err != nil {
		t.Fatal(err)
	}
	if result.Equivalent != want || (result.Counterexample == nil) != want || options.Canonical && result.ErrorBound != 0 {
		t.Fatalf("seed %d: got %+v", options.Seed, result)
	}
	return result
}

const (
	impliesBench = "INPUT(a, b, idle)\nOUTPUT(y, n)\nn = NOT(a)\ny = OR(n, b)"
	impliesCNF   = "c 1 a\nc 2 b\np cnf 2 1\n-1 2 0\n"
	// The hidden variable lies between the two.
	projectedCNF = "c 1 a\nc 2 b\np cnf 3 2\nc p show 1 2 0\n-1 3 0\n-3 2 0\n"
)

func TestFamiliesAreComparedWithEachOther(t *testing.T) {
	for _, c := range []struct {
		a, b    string
		options Options
		want    bool
	}{
		{impliesBench, "a -> b", Options{Output: "y"}, true},
		{"a -> b", impliesBench, Options{Output: "n"}, false},
		{impliesCNF, impliesBench, Options{Output: "y"}, true},
		{impliesCNF, "!a | b & (c | !c)", Options{}, true},
		{impliesCNF, "a=0 | b!=0", Options{}, true},
		{impliesCNF, "b -> a", Options{}, false},
		{impliesCNF, "b -> a", Options{ByPosition: true}, true},
		{impliesCNF, projectedCNF, Options{}, true},
		{projectedCNF, "a <-> b", Options{}, false},
		{projectedCNF, impliesBench, Options{Output: "y"}, true},
		{"x=red | x=green", "x!=blue & true", Options{}, true},
		{"x=red & true", "x!=blue & (x=green | true)", Options{}, false},
		{"MARKOV\n2\n2 2\n1\n2 0 1\n4\n1 1 0 1", "p -> q", Options{ByPosition: true}, true},
		{"MARKOV\n2\n2 2\n1\n2 0 1\n4\n1 2 0 1", impliesCNF, Options{ByPosition: true}, false},
	} {
		t.Run(c.a+" and "+c.b, func(t *testing.T) {
			modelVerdict(t, model(t, c.a), model(t, c.b), c.options, c.want)
			c.options.Canonical = true
			modelVerdict(t, model(t, c.b), model(t, c.a), c.options, c.want)
		})
	}
}

func TestModelsThatCannotBePaired(t *testing.T) {
	for _, c := range []struct{ b, output, says string }{
		{"a -> b", "", "choose one"}, {"a -> b", "yy", `no output "yy"`}, {"a -> typo", "y", "only in the second: typo"},
	} {
		_, err := Models(t.Context(), model(t, impliesBench), model(t, c.b), Options{Output: c.output})
		if err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %v, want %q", err, c.says)
		}
	}
}

func TestSavedDiagrams(t *testing.T) {
	for _, kind := range []compile.Kind{compile.BDD, compile.MDD, compile.AOMDD, compile.SDD, compile.DNNF} {
		for _, text := range []string{impliesCNF, impliesBench} {
			source := model(t, text)
			result, err := compile.Compile(t.Context(), dd.New(), source, compile.Options{Kind: kind})
			if err != nil {
				t.Fatal(err)
			}
			path := filepath.Join(t.TempDir(), "saved.dd")
			if err := result.Save(t.Context(), path, compile.SaveOptions{}); err != nil {
				t.Fatal(err)
			}
			saved, err := compile.ReadFile(t.Context(), path, compile.ReadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			modelVerdict(t, saved, source, Options{Canonical: true}, true)
			modelVerdict(t, model(t, strings.NewReplacer("-1 2", "1 2", "OR", "AND").Replace(text)), saved, Options{}, false)
		}
	}
}

// randomNetworks returns one function factored in two ways; if changed, the second has one entry off.
func randomNetworks(random *rand.Rand, costs, changed bool) (a, b *network.Network) {
	a, b = &network.Network{}, &network.Network{}
	for v := range 6 {
		a.Declare(fmt.Sprint("v", v), "x", "y", "z")
		b.Declare(fmt.Sprint("v", 5-v), "x", "y", "z")
	}
	for k := range 5 {
		u := random.IntN(6)
		v := (u + 1 + random.IntN(5)) % 6
		extra := int64(0)
		if changed && k == 0 {
			extra = 1
		}
		if costs {
			cost := 1 + random.Int64N(9)
			a.Charge(a.Is(u, "x"), cost)
			b.Charge(network.Apply(network.And, b.Is(5-u, "x"), b.Is(5-v, "y")), cost+extra)
			b.Charge(network.Apply(network.Gt, b.Is(5-u, "x"), b.Is(5-v, "y")), cost)
			continue
		}
		table, row := make([]float64, 9), []float64{0.3, 0.7, 1.1}
		for i := range table {
			table[i] = float64(random.IntN(10)) / 7
		}
		a.Weigh([]int{u, v}, slices.Clone(table)...)
		for i := range table {
			table[i] /= row[i/3]
		}
		table[4] *= 1 + 1e-6*float64(extra)
		b.Weigh([]int{5 - u, 5 - v}, table...)
		b.Weigh([]int{5 - u}, row...)
	}
	return a, b
}

func TestNetworksAgainstEnumeration(t *testing.T) {
	for seed := range uint64(60) {
		a, b := randomNetworks(rand.New(rand.NewPCG(seed, 6)), seed%2 == 0, seed%3 == 0)
		agree := func(values []int) bool {
			allowed, log10, cost := a.Eval(values)
			reversed := slices.Clone(values)
			slices.Reverse(reversed)
			otherAllowed, otherLog10, otherCost := b.Eval(reversed)
			return allowed == otherAllowed && (!allowed || cost == otherCost && math.Abs(log10-otherLog10) < 1e-9)
		}
		want := true
		for x := range 729 {
			want = want && agree([]int{x % 3, x / 3 % 3, x / 9 % 3, x / 27 % 3, x / 81 % 3, x / 243})
		}
		if result := modelVerdict(t, &compile.Model{Network: a}, &compile.Model{Network: b}, Options{Seed: seed}, want); !want {
			var values []int
			for _, value := range result.Counterexample.Cycles[0].Inputs {
				values = append(values, strings.Index("xyz", value))
			}
			if agree(values) {
				t.Fatalf("seed %d: no difference at %v", seed, values)
			}
		}
	}
}
