package draw

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
	"github.com/ddtool/dd/sdd"
)

func TestLargeDiagramBecomesAChart(t *testing.T) {
	m := dd.New()
	b, s := bdd.New(m), sdd.New(m, nil)
	parity, sentential := b.False(), s.False()
	for v := range 201 {
		parity, sentential = parity.Xor(b.Var(fmt.Sprint("x", v))), sentential.Xor(s.Var(fmt.Sprint("x", v)))
	}
	p := Diagram(Options{}, parity)
	if want := slices.Concat([]int{9}, slices.Repeat([]int{10}, 39), []int{2}); !p.IsChart() || !slices.Equal(p.chart.counts, want) {
		t.Fatalf("got %+v", p.chart)
	}
	for _, format := range []Format{DOT, Mermaid} {
		mustShow(t, p, format, "bdd of 401 nodes on 201 levels, 5 levels a bar", "x5 … x9")
	}
	mustShow(t, Diagram(Options{}, sentential), DOT, fmt.Sprintf("sdd of %d nodes", dd.SizeOf(sentential).Nodes), "depth 0")
	if Diagram(Options{MaxNodes: 401}, parity).IsChart() {
		t.Error("the limit was not raised")
	}
}
