package compile_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
)

// combined returns the first answer and the remarks.
func combined(t *testing.T, op compile.Op, models ...*compile.Model) (a compile.Answer, remarks string, err error) {
	options := compile.Options{Notify: func(remark string) { remarks += remark }}
	result, err := compile.Combine(t.Context(), dd.New(), compile.Combination{Models: models, Op: op}, options)
	if err != nil {
		return a, remarks, err
	}
	return succeeded(result.Answers(t.Context()))[0], remarks, nil
}

func TestWeightsOfSeveralModelsMerge(t *testing.T) {
	weighing := func(v int, w float64) *compile.Model {
		return parse(t, "w.cnf", fmt.Sprintf("p cnf 2 1\nc p weight %d %v 0\nc p weight -%[1]d %[3]v 0\n1 2 0\n", v, w, 1-w))
	}
	first, second := weighing(1, 0.25), weighing(2, 0.5)
	for _, models := range [][]*compile.Model{{first, second}, {second, first}, {first, second, first}} {
		if a, _, err := combined(t, compile.And, models...); err != nil || math.Abs(a.Weight.Log10()-math.Log10(0.625)) > 1e-12 {
			t.Errorf("the weight is %v (%v), want 0.625", a.Weight, err)
		}
	}
	if _, _, err := combined(t, compile.And, first, weighing(1, 0.5)); !strings.Contains(fmt.Sprint(err), "has the weights") {
		t.Errorf("contradictory weights give the error %v", err)
	}
}

func TestProjectionHidesOnlyItsOwnVariables(t *testing.T) {
	projected := parse(t, "p.cnf", "p cnf 3 2\nc p show 1 2 0\n1 3 0\n2 -3 0\n")
	if a, remarks, err := combined(t, compile.And, projected, parse(t, "e.expr", "x | y")); err != nil || a.Count.Int64() != 3*3 || remarks != "" {
		t.Errorf("the count is %v (%v, %q), want 9", a.Count, err, remarks)
	}
	if _, remarks, _ := combined(t, compile.Diff, projected, projected); !strings.Contains(remarks, "after the negation") {
		t.Errorf("the remarks are %q", remarks)
	}
}

func TestTheGreatestTopBoundsTheTotal(t *testing.T) {
	low, high := parse(t, "a.wcsp", "a 1 2 1 5\n2\n1 0 0 2\n0 3\n1 4\n"), parse(t, "b.wcsp", "b 1 2 1 100\n2\n1 0 0 2\n0 30\n1 40\n")
	if a, remarks, err := combined(t, compile.And, low, high); err != nil || a.Cost == nil || *a.Cost != 33 || !strings.Contains(remarks, "below 100") {
		t.Errorf("the answer is %+v (%v, %q)", a, err, remarks)
	}
}
