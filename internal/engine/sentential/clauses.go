package sentential

import (
	"slices"

	"github.com/ddtool/dd/internal/graph"
	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/vtree"
)

// Clauses are joined to each other before they meet a large diagram, which is
// then walked once for all of them. A cluster has at most clusterSize clauses,
// and closes early once it has cost 1/clusterShare of the last such walk. Larger
// clusters blow up by themselves.
const (
	clusterSize  = 8
	clusterShare = 8
)

// A schedule is the state of [Engine.Conjoin].
type schedule struct {
	*Engine
	done     []Edge       // the conjunction under each of tops, then the cluster
	tops     []vtree.Node // the finished subtrees, from the left
	literals []placedLiteral
	sorted   [][]placedLiteral
}

// A placedLiteral is a literal below the negated place of its leaf, so that the
// rightmost sorts first.
type placedLiteral int64

// Conjoin returns the conjunction of clauses, whose variables are scopes and
// must be in the vtree. It works from the leaves up, and takes each clause at
// the lowest vtree node that has all its variables. It passes safe points, and
// if search is automatic it improves the subtrees that it has finished.
func (e *Engine) Conjoin(clauses [][]cnf.Lit, scopes [][]int32) Edge {
	homes := e.tree.Homes(scopes)
	if slices.Contains(homes, vtree.None) {
		return False
	}
	placed := graph.Group(e.tree.Nodes(), func(yield func(n, clause int32)) {
		for i, n := range homes {
			yield(int32(n), int32(i))
		}
	})
	s := schedule{Engine: e}
	defer e.protect(&s.done)()
	for _, n := range slices.Collect(e.tree.PostOrder(e.tree.Root())) {
		if n.IsLeaf() {
			s.done = append(s.done, True)
		} else {
			s.tops = s.tops[:len(s.tops)-2]
			s.join()
		}
		s.tops = append(s.tops, n)
		s.sort(clauses, placed[n])
		if s.absorb(); s.done[len(s.done)-1] == False {
			return False
		}
	}
	if len(s.done) == 0 {
		return True
	}
	return s.done[0]
}

// sort orders clauses by their rightmost variables, so that a cluster has
// neighbours and the diagram grows from the left.
func (s *schedule) sort(clauses [][]cnf.Lit, chosen []int32) {
	s.literals, s.sorted = s.literals[:0], s.sorted[:0]
	for _, i := range chosen {
		from := len(s.literals)
		for _, l := range clauses[i] {
			s.literals = append(s.literals, placedLiteral(-s.tree.Position(vtree.Leaf(l.Var())))<<32|placedLiteral(uint32(l)))
		}
		slices.Sort(s.literals[from:])
		s.sorted = append(s.sorted, s.literals[from:])
		s.store.Poll()
	}
	slices.SortFunc(s.sorted, func(a, b []placedLiteral) int { return slices.Compare(b, a) })
}

// absorb conjoins the sorted clauses to the last diagram.
func (s *schedule) absorb() {
	walk := int64(0)
	for rest := s.sorted; len(rest) > 0 && s.done[len(s.done)-1] != False; {
		start, cluster := s.steps, len(s.done)
		s.done = append(s.done, True)
		for taken := 0; len(rest) > 0 && (taken < 2 || taken < clusterSize && (s.steps-start)*clusterShare < walk); taken++ {
			s.done[cluster] = s.store.Run(func() Edge { return s.And(s.done[cluster], s.clause(rest[0])) })
			rest = rest[1:]
		}
		walk = s.join()
	}
}

// clause joins literals by halves, since one by one is quadratic on some vtrees.
func (s *schedule) clause(literals []placedLiteral) Edge {
	if len(literals) == 1 {
		l := cnf.Lit(literals[0])
		return s.Literal(store.Var(l.Var()), l.Value())
	}
	return s.Or(s.clause(literals[:len(literals)/2]), s.clause(literals[len(literals)/2:]))
}

// join replaces the last two diagrams by their conjunction, and returns the steps that took.
func (s *schedule) join() (steps int64) {
	last := len(s.done) - 1
	s.done[last-1] = s.runBelow(s.tops, func() Edge {
		start := s.steps
		f := s.And(s.done[last-1], s.done[last])
		steps = s.steps - start
		return f
	})
	s.done = s.done[:last]
	return steps
}
