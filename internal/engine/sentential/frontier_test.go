package sentential

import (
	"slices"
	"testing"

	"github.com/ddtool/dd/model/cnf"
)

func TestFrontierFollowsAChainAndMissesNoClause(t *testing.T) {
	var long []cnf.Lit
	for l := range cnf.Lit(2 * farthest) {
		long = append(long, 5+l, 5+l)
	}
	clauses := [][]cnf.Lit{long, {2, -3}, {-4, 2}, {1}, {-1, 4}, {1, -4}, {4, -2}}
	want := []int32{3, 4, 5, 2, 6, 1, 0}
	if got := frontierOrder(50, clauses, func() {}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
