package query

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRanked(t *testing.T) {
	for _, weights := range [][]float64{anyWeights, {0, 0.1, 0.3, 0.7, 1}, nil} {
		forCases(t, weights, checkRanked)
	}
}

func checkRanked(t *testing.T, _ *rand.Rand, c *Circuit, all []row) {
	for objective, badness := range map[Objective]func(row) float64{
		GreatestWeight: func(r row) float64 { return -r.weight },
		LeastCost:      func(r row) float64 { return float64(r.cost) },
	} {
		rows := slices.Clone(all)
		slices.SortFunc(rows, func(x, y row) int { return cmp.Compare(badness(x), badness(y)) })
		if _, err := c.Best(ctx, objective); errors.Is(err, ErrUnsatisfiable) != (len(rows) == 0) {
			t.Errorf("Best returned %v for %d solutions", err, len(rows))
		}
		for got, err := range c.Ranked(ctx, objective) {
			at := findRow(rows, got.Values)
			if err != nil || at < 0 || !near(badness(rows[at]), badness(rows[0])) ||
				!near(got.Weight.Float64(), rows[at].weight) || got.Cost != rows[at].cost {
				t.Errorf("objective %d: got %v, %v, and these were left: %v", objective, got, err, rows)
				return
			}
			rows = slices.Delete(rows, at, at+1)
		}
		if len(rows) > 0 {
			t.Errorf("objective %d: did not yield %v", objective, rows)
		}
	}
}

func BenchmarkBest(b *testing.B) {
	benchmarkSizes(b, func(c *Circuit) { must(c.Best(ctx, GreatestWeight)) })
}
