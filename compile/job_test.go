package compile_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
)

func TestAJobThatHitsALimitCanBeRepeatedInItsManager(t *testing.T) {
	r, stopped := rand.New(rand.NewPCG(11, 0)), 0
	for range 150 {
		c, given, holds := randomJob(t, r)
		for _, route := range []string{
			"bdd/apply", "bdd/be", "bdd/topdown", "mdd/apply", "mdd/be", "aomdd/be", "aomdd/topdown",
			"sdd/apply", "sdd/be", "sdd/topdown", "dnnf/topdown", "fbdd/apply",
		} {
			m, options := dd.New(), optionsOf(route)
			options.Given, options.Limits = given, dd.Limits{Nodes: 1 + r.IntN(20)}
			if r.IntN(3) == 0 {
				options.Limits = dd.Limits{Memory: m.Stats().Bytes + r.Int64N(4000)}
			}
			if _, err := compile.Combine(t.Context(), m, c, options); errors.As(err, new(*dd.LimitError)) {
				stopped++
			}
			if err := m.Check(); err != nil {
				t.Fatalf("%s under %+v: %v", route, options.Limits, err)
			}
			options.Limits = dd.Limits{}
			if err := agrees(t, m, c, options, holds); err != nil {
				t.Fatalf("%s, the second time: %v", route, err)
			}
		}
	}
	if stopped == 0 {
		t.Error("no limit was reached")
	}
}
