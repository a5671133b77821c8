package compile

import (
	"github.com/ddtool/dd"
	"github.com/ddtool/dd/internal/engine/sentential"
	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/vtree"
)

func init() {
	backends[route{SDD, Apply}] = applySDD
	backends[route{SDD, Buckets}] = bucketSDD
}

// Search ends in a local minimum that depends on the start. So an SDD that is
// large for its variables gets other starts, for as long as that is cheap.
const (
	roomySDD     = 20        // elements for each variable
	restartSteps = 4_000_000 // of the engine, under a second; no start begins after that
)

func applySDD(j *job) []dd.Diagram {
	if tree := j.givenVtree(); tree != nil {
		j.rewriteFormulas(propagateUnits)
		return diagrams(j.buildSDD(&builder[sdd.Func]{job: j}, tree)...)
	}
	j.rewriteFormulas(j.fixBackbone)
	scope := j.m.Scope()
	defer scope.Close()
	var best []sdd.Func
	var bestSize int
	var spent int64
	for tree := range j.startingVtrees() {
		var roots []sdd.Func
		e := sentential.New(j.store, tree)
		before, build := e.Steps(), func() { roots = j.buildSDD(&builder[sdd.Func]{job: j}, tree) }
		if best == nil {
			build()
		} else if !e.Within(restartSteps, build) {
			break
		}
		if size := dd.SizeOf(roots...).Edges; best == nil || size < bestSize {
			best, bestSize = roots, size
		}
		scope.KeepOnly(diagrams(best...)...)
		spent += e.Steps() - before
		if j.options.reorder() == ReorderNone || spent > restartSteps || bestSize <= roomySDD*j.m.Variables() {
			break
		}
	}
	scope.Escape(diagrams(best...)...)
	return diagrams(best...)
}

func bucketSDD(j *job) []dd.Diagram {
	b := &builder[sdd.Func]{job: j, graph: j.graph()}
	b.tree = j.pseudoTree(b.graph, j.knownOrder())
	var tree *vtree.Tree
	if j.options.hasVtree() {
		tree = j.givenVtree()
	} else {
		tree = j.vtreeAlong(b.tree)
	}
	return diagrams(j.buildSDD(b, tree)...)
}

// buildSDD completes a builder with the space of a vtree, and runs it.
func (j *job) buildSDD(b *builder[sdd.Func], tree *vtree.Tree) []sdd.Func {
	space := sdd.New(j.m, tree)
	e := (*sentential.Engine)(space)
	defer e.SetAuto(e.Auto())
	e.SetAuto(j.options.reorder() != ReorderNone)
	b.space, b.order = space, func() []dd.Var { return convert[dd.Var](e.Tree().Order()) }
	if b.tree == nil {
		b.buildFormula = func(f *cnf.Formula) sdd.Func {
			return sdd.Func(e.Space().Hold(e.Conjoin(f.Clauses, part{formula: f}.scopes())))
		}
	}
	start := e.Steps()
	roots := b.build()
	j.minimizeSDD(roots, e.Steps()-start)
	return roots
}

// minimizeSDD runs the last search, which unless the user asks for it is in
// proportion to the steps that building took.
func (j *job) minimizeSDD(roots []sdd.Func, steps int64) {
	if len(roots) == 0 || j.options.reorder() == ReorderNone {
		return
	}
	effort := sentential.Thorough
	if j.options.reorder() == ReorderAuto {
		effort = sentential.Effort{Gain: 0.005, Steps: 10_000_000 + steps}
	}
	edges := make([]store.Edge, len(roots))
	for i, f := range roots {
		edges[i] = store.RefOf(f).Edge()
	}
	sentential.Of(roots[0]).Search(effort, edges...)
}

