package query

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func TestProject(t *testing.T) { forCases(t, anyWeights, checkProject) }

func checkProject(t *testing.T, random *rand.Rand, c *Circuit, rows []row) {
	weight := func(v dd.Var, value int) float64 { return float64(2 + int(v) + 3*value) }
	for size := range c.Variables() + 1 {
		var shown []dd.Var
		for _, v := range random.Perm(c.Variables())[:size] {
			shown = append(shown, dd.Var(v))
		}
		var want []row
		for _, r := range rows {
			image := row{weight: 1}
			for _, v := range shown {
				image.values, image.weight = append(image.values, r.values[v]), image.weight*weight(v, r.values[v])
			}
			if findRow(want, image.values) < 0 {
				want = append(want, image)
			}
		}
		projected := must(c.WithWeights(weight).Project(ctx, dd.Limits{}, shown...))
		checkSolutions(t, projected, want)
		if got := must(projected.WeightedCount(ctx)); !near(got.Float64(), totalWeight(want)) {
			t.Errorf("on %v the weight is %v, want %v", shown, got, totalWeight(want))
		}
	}
}

func TestProjectBuildsNodesOnlyWhenItMust(t *testing.T) {
	var top, bottom, odd []dd.Var
	var operands []bdd.Func
	m := dd.New()
	for v := range dd.Var(40) {
		top, bottom = append(top, v), append(bottom, 40+v)
		m.Declare("free" + string(rune('A'+v)))
		odd = append(odd, m.Declare(string(rune('A'+v))))
		operands = append(operands, bdd.New(m).Literal(odd[v], 1))
	}
	few := dd.Limits{Nodes: 10}
	want := must(atMost(5, 40).Count(ctx))
	for name, projected := range map[string]*Circuit{
		"the top":            must(atMost(5, 80).Project(ctx, few, top...)),
		"all that matter":    must(New(bdd.New(m).AtMost(5, operands...)).Project(ctx, few, odd...)),
		"the bottom, freely": must(atMost(5, 80).Project(ctx, dd.Limits{}, bottom...)),
	} {
		if got := must(projected.Count(ctx)); got.Cmp(want) != 0 {
			t.Errorf("showing %s counts %v, want %v", name, got, want)
		}
	}
	_, err := atMost(5, 80).Project(ctx, few, bottom...)
	if limit, ok := errors.AsType[*dd.LimitError](err); !ok || limit.Limit != dd.NodeLimit {
		t.Errorf("got %v, want the node limit", err)
	}
}
