package query

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/ddtool/dd"
)

func totalWeight(rows []row) (total float64) {
	for _, r := range rows {
		total += r.weight
	}
	return total
}

func TestCounts(t *testing.T) { forCases(t, anyWeights, checkCounts) }

func checkCounts(t *testing.T, _ *rand.Rand, c *Circuit, rows []row) {
	if got := must(c.Count(ctx)); got.Int64() != int64(len(rows)) {
		t.Errorf("Count = %v, want %d", got, len(rows))
	}
	if got := must(c.WeightedCount(ctx)); !near(got.Float64(), totalWeight(rows)) {
		t.Errorf("WeightedCount = %v, want %v", got, totalWeight(rows))
	}
	if best, _ := c.Costless().Best(ctx, LeastCost); best.Cost != 0 || c.Costless().HasCosts() {
		t.Errorf("without costs, the least is %d", best.Cost)
	}
	if got := must(c.Unweighted().WeightedCount(ctx)); got.Float64() != float64(len(rows)) {
		t.Errorf("without weights, WeightedCount = %v, want %d", got, len(rows))
	}
}

func TestCountsBeyondMachineNumbers(t *testing.T) {
	want := new(big.Int)
	for k := range int64(61) {
		want.Add(want, new(big.Int).Binomial(400, k))
	}
	if got := must(atMost(60, 400).Count(ctx)); got.Cmp(want) != 0 {
		t.Errorf("Count = %v, want %v", got, want)
	}
	tiny := must(atMost(0, 400).WithWeights(func(dd.Var, int) float64 { return 0.1 }).WeightedCount(ctx))
	if !near(tiny.Log10(), -400) || tiny.Sign() != 1 {
		t.Errorf("0.1^400 = %v", tiny)
	}
}

// benchmarkSizes runs a query on circuits of three sizes; equal times for each
// gate show that it is linear.
func benchmarkSizes(b *testing.B, ask func(*Circuit)) {
	for _, n := range []int{500, 5_000, 50_000} {
		c := atMost(20, n).WithWeights(func(v dd.Var, value int) float64 { return 0.3 + float64((int(v)+value)%5)/10 })
		gates := len(c.view().Circuit.Gates)
		b.Run(fmt.Sprint("gates=", gates), func(b *testing.B) {
			for b.Loop() {
				ask(c)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*gates), "ns/gate")
		})
	}
}

func BenchmarkCount(b *testing.B) { benchmarkSizes(b, func(c *Circuit) { must(c.Count(ctx)) }) }

func BenchmarkWeightedCount(b *testing.B) {
	benchmarkSizes(b, func(c *Circuit) { must(c.WeightedCount(ctx)) })
}
