package circuit

import (
	"context"
	"math/rand/v2"
	"testing"
)

func synthesised(t *testing.T, f truthTable) *Circuit {
	t.Helper()
	n := newNetlist(&source{ctx: context.Background()})
	for _, name := range "abcdef" {
		if err := n.addInput(n.newNet(string(name), 1), 1); err != nil {
			t.Fatal(err)
		}
	}
	n.outputs = []Output{{"y", n.synthesise(n.inputs, f)}}
	c, err := n.circuit()
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestSynthesisKeepsTheFunction(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		// Tables of small formulas take the decompositions; random ones only split.
		pool := append(inputTables[:len(inputTables):len(inputTables)], inputTables[:]...)
		if random.IntN(8) == 0 {
			pool = append(pool, truthTable(random.Uint64()))
		}
		for len(pool) > 1 {
			random.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
			a, b := pool[0], pool[1]
			pool = pool[1:]
			pool[0] = []truthTable{a & b, a | b, a ^ b, a &^ b, ^(a & b), a}[random.IntN(6)]
		}
		checkFunction(t, synthesised(t, pool[0]), func(x int) int { return int(pool[0] >> x & 1) })
	}
}

func TestSynthesisFindsReadOnceFormulas(t *testing.T) {
	x := inputTables
	for _, f := range []truthTable{x[0] ^ x[1] ^ x[2] ^ x[3] ^ x[4] ^ x[5], x[0]&x[3] | (x[1]^x[4])&(x[2]|^x[5])} {
		if gates := len(synthesised(t, f).Gates); gates != 5 {
			t.Errorf("%x takes %d gates, want 5", f, gates)
		}
	}
}
