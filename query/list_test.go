package query

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// checkSolutions fails unless c lists exactly the rows.
func checkSolutions(t *testing.T, c *Circuit, rows []row) {
	t.Helper()
	rows = slices.Clone(rows)
	for values, err := range c.Solutions(ctx) {
		at := findRow(rows, values)
		if err != nil || at < 0 {
			t.Errorf("listed %v, %v: no solution, or a repeated one", values, err)
			return
		}
		rows = slices.Delete(rows, at, at+1)
	}
	if len(rows) > 0 {
		t.Errorf("did not list %v", rows)
	}
}

func TestSolutions(t *testing.T) {
	forCases(t, anyWeights, func(t *testing.T, _ *rand.Rand, c *Circuit, rows []row) { checkSolutions(t, c, rows) })
}

func TestStreamsEndWithTheirContext(t *testing.T) {
	c := atMost(50, 100)
	for name, stream := range map[string]func(context.Context, func(error) bool){
		"Solutions": func(ctx context.Context, next func(error) bool) {
			c.Solutions(ctx)(func(_ []int, err error) bool { return next(err) })
		},
		"Samples": func(ctx context.Context, next func(error) bool) {
			c.Samples(ctx, 1)(func(_ []int, err error) bool { return next(err) })
		},
		"Ranked": func(ctx context.Context, next func(error) bool) {
			c.Ranked(ctx, LeastCost)(func(_ Solution, err error) bool { return next(err) })
		},
	} {
		ctx, cancel := context.WithCancel(ctx)
		var errs []error
		stream(ctx, func(err error) bool {
			cancel()
			errs = append(errs, err)
			return len(errs) < 5
		})
		if len(errs) != 2 || errs[0] != nil || !errors.Is(errs[1], context.Canceled) {
			t.Errorf("%s yielded the errors %v", name, errs)
		}
	}
}

func BenchmarkFirstSolution(b *testing.B) {
	benchmarkSizes(b, func(c *Circuit) { must(c.anySolution(ctx)) })
}
