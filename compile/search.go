package compile

import (
	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
	"github.com/ddtool/dd/dnnf"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/sdd"
	"github.com/ddtool/dd/topdown"
	"github.com/ddtool/dd/vtree"
)

// namedFormula returns the job's formula with the names by which topdown finds its variables.
func (j *job) namedFormula() *cnf.Formula {
	f := *j.formula()
	f.Names = j.store.Names()[:f.Variables]
	return &f
}

// searchCircuit decides dynamically, unless the options fix an order or a vtree
// or forbid reordering.
func (j *job) searchCircuit() []dd.Diagram {
	space := dnnf.New(j.m)
	if j.route.kind == FBDD {
		space = dnnf.NewFBDD(j.m)
	}
	f := j.namedFormula()
	if j.options.reorder() != ReorderNone {
		return diagrams(topdown.DNNF(space, f))
	}
	return diagrams(topdown.StaticDNNF(space, f, j.decisionVtree(f)))
}

// decisionVtree returns the user's vtree, or that of the dtree of the user's
// order, or else finds one.
func (j *job) decisionVtree(f *cnf.Formula) *vtree.Tree {
	if j.options.hasVtree() {
		return j.givenVtree()
	}
	if order := j.givenOrder(); order != nil {
		return j.vtreeOf(j.scopes(), convert[int32](order))
	}
	tree, err := topdown.Vtree(j.ctx(), f, j.options.Seed)
	j.check(err)
	return tree
}

func (j *job) searchBDD() []dd.Diagram {
	f, space := j.namedFormula(), bdd.New(j.m)
	space.SetOrder(j.bddOrder())
	root := topdown.BDD(space, f)
	if j.options.reorder() == ReorderSift {
		space.Reorder()
	}
	return diagrams(root)
}

func (j *job) searchSDD() []dd.Diagram {
	f := j.namedFormula()
	space := sdd.New(j.m, j.decisionVtree(f))
	root, err := topdown.SDD(space, f)
	if err != nil {
		j.fail("%w; let search choose the vtree, or build bottom-up with apply", err)
	}
	if j.options.reorder() == ReorderSift {
		j.minimizeSDD([]sdd.Func{root}, 0)
	}
	return diagrams(root)
}

func (j *job) searchCount(f *cnf.Formula) Answer {
	total, err := topdown.Count(j.ctx(), f, dd.Limits{Memory: j.store.Stats().Bytes + j.store.MemoryLeft()})
	j.check(err)
	a := Answer{Satisfiable: total.Count.Sign() > 0, Count: total.Count}
	if f.Weights != nil {
		a.Weight = &total.Weight
	}
	return a
}
