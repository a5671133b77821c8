package compile

import (
	"os"
	"slices"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
	"github.com/ddtool/dd/internal/engine/obdd"
	"github.com/ddtool/dd/internal/graph"
	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/model/cnf"
)

var sched = os.Getenv("SCHED")

// conjoin builds a formula from the bottom of the order up. The clauses that
// start at one level are joined with each other, and then with all below, which
// touches only the levels that they span.
func (b bddBuilder) conjoin(f *cnf.Formula) bdd.Func {
	e, clauses := b.engine, propagateUnits(f)
	levels := len(e.Order())
	buckets := graph.Group(levels+1, func(yield func(key, value int32)) {
		for i, clause := range clauses {
			top := uint32(levels)
			for _, l := range clause {
				top = min(top, e.Level(dd.Var(l.Var())))
			}
			yield(int32(top), int32(i))
		}
	})
	stack := []store.Edge{obdd.True}
	defer b.store.Protect(func(mark func(store.Edge)) {
		for _, f := range stack {
			mark(f)
		}
	})()
	join := func() {
		top := len(stack) - 1
		stack[top-1] = e.Run(func() store.Edge { return e.And(stack[top-1], stack[top]) })
		stack = stack[:top]
	}
	var literals []obdd.Literal
	n := 0
	for _, bucket := range slices.Backward(buckets) {
		base := len(stack)
		for i, at := range bucket {
			literals = literals[:0]
			for _, l := range clauses[at] {
				literals = append(literals, obdd.LiteralOf(dd.Var(l.Var()), l.Value()))
			}
			stack = append(stack, e.Run(func() store.Edge { return e.Clause(literals) }))
			// Like the carries of a counter, which joins equals with equals.
			for ; i&1 == 1; i >>= 1 {
				join()
			}
		}
		if sched == "tree" && len(bucket) > 0 {
			for len(stack) > base+1 {
				join()
			}
			for i := n; i&1 == 1; i >>= 1 {
				join()
			}
			n++
			continue
		}
		for sched != "tree" && len(stack) > 1 {
			join()
		}
		if stack[0] == obdd.False {
			break
		}
	}
	for len(stack) > 1 {
		join()
	}
	return b.hold(stack[0])
}

// propagateUnits returns clauses equivalent to f's, in which a variable of a
// unit clause occurs in no other.
func propagateUnits(f *cnf.Formula) [][]cnf.Lit {
	var units []cnf.Lit
	if !slices.ContainsFunc(f.Clauses, func(clause []cnf.Lit) bool { return len(clause) == 1 }) {
		return f.Clauses
	}
	index := func(l cnf.Lit) int32 { return int32(2*l.Var() + l.Value()) }
	occurrences := graph.Group(2*f.Variables, func(yield func(key, value int32)) {
		for i, clause := range f.Clauses {
			for _, l := range clause {
				yield(index(l), int32(i))
			}
		}
	})
	holds, open := make([]bool, 2*f.Variables), make([]int, len(f.Clauses))
	isFalse := func(l cnf.Lit) bool { return holds[index(-l)] }
	settle := func(clause []cnf.Lit) {
		if at := slices.IndexFunc(clause, func(l cnf.Lit) bool { return !isFalse(l) }); at >= 0 && !holds[index(clause[at])] {
			holds[index(clause[at])], units = true, append(units, clause[at])
		}
	}
	for i, clause := range f.Clauses {
		if open[i] = len(clause); open[i] == 1 {
			settle(clause)
		}
	}
	for done := 0; done < len(units); done++ {
		for _, i := range occurrences[index(-units[done])] {
			if open[i]--; open[i] == 1 {
				settle(f.Clauses[i])
			}
		}
	}
	var clauses [][]cnf.Lit
	for i := range units {
		clauses = append(clauses, units[i:i+1])
	}
	for i, clause := range f.Clauses {
		switch {
		case slices.ContainsFunc(clause, func(l cnf.Lit) bool { return holds[index(l)] }):
		case open[i] < len(clause):
			clauses = append(clauses, slices.DeleteFunc(slices.Clone(clause), isFalse))
		default:
			clauses = append(clauses, clause)
		}
	}
	return clauses
}
