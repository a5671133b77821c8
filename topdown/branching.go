package topdown

import (
	"math"
	"math/bits"

	"github.com/ddtool/dd/internal/sat"
)

type heuristic struct {
	depths   []int32
	pull     float64
	activity float64
}

func newHeuristic(tree decomposition, connected bool) heuristic {
	return heuristic{tree.depths, 1, 1}
}

func (d *dynamic) choose(part key) sat.Var {
	d.load(part)
	best, bestScore := sat.Var(0), math.Inf(-1)
	for _, word := range d.words {
		if word >= d.variableWords {
			break
		}
		for set := d.unvisited[word] & d.shown[word]; set != 0; set &= set - 1 {
			v := word<<5 + uint32(bits.TrailingZeros32(set))
			occurrences := 0
			for _, c := range d.neighbours.row(v) {
				occurrences += bits.OnesCount32(d.unvisited[c.word] & c.bits)
			}
			if score := float64(occurrences) + d.activity*d.walker.Activity(sat.Var(v)) - d.pull*float64(d.depths[v]); score > bestScore {
				best, bestScore = sat.Var(v), score
			}
		}
	}
	d.unload()
	return best
}
