package topdown

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ddtool/dd/dnnf"
	"github.com/ddtool/dd/internal/engine/nnf"
	"github.com/ddtool/dd/internal/store"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/vtree"
)

// DNNF compiles f to a decision-DNNF, or to an FBDD if the space is one of
// FBDDs. It chooses each decision as it goes, guided by a tree decomposition.
func DNNF(space *dnnf.Space, f *cnf.Formula) dnnf.Func { return defaults.dnnf(space, f) }

func (t settings) dnnf(space *dnnf.Space, f *cnf.Formula) dnnf.Func {
	raw := (*store.Space)(space)
	s, engine := raw.Store(), nnf.Of(raw)
	vars := declare(s, f)
	f, kept := mentioned(f)
	vars = pick(vars, kept)
	return dnnf.Func(raw.Hold(s.Run(func() store.Edge {
		defer reserve(s, f)()
		components := t.newDynamic(s, f, nil)
		if components == nil {
			return store.False
		}
		var constraints plan = components
		if engine.IsFBDD() {
			inTurn := newSerial(components)
			defer inTurn.release()
			constraints = inTurn
		}
		return explore(components.problem, constraints, newCircuitTrace(components.problem, engine, vars))
	})))
}

// StaticDNNF is [DNNF] with the decisions and splits fixed beforehand by a
// decision vtree, such as that of a [vtree.Dtree], whose variable i is dd.Var(i).
// An FBDD follows just the order of its leaves. The error is [ErrNotDecision],
// or says that f is projected or that the tree lacks one of its variables.
func StaticDNNF(space *dnnf.Space, f *cnf.Formula, tree *vtree.Tree) (dnnf.Func, error) {
	return defaults.staticDNNF(space, f, tree)
}

func (t settings) staticDNNF(space *dnnf.Space, f *cnf.Formula, tree *vtree.Tree) (dnnf.Func, error) {
	raw := (*store.Space)(space)
	s, engine := raw.Store(), nnf.Of(raw)
	vars := declare(s, f)
	if f.Shown != nil {
		return dnnf.Func{}, errors.New("a projected formula cannot be searched along a fixed vtree")
	}
	if len(vars) > 0 && int(slices.Max(vars)) >= tree.Variables() {
		return dnnf.Func{}, fmt.Errorf("the vtree lacks the variable %q", s.Name(slices.Max(vars)))
	}
	if engine.IsFBDD() {
		tree = vtree.RightLinear(tree.Order())
	}
	root := s.Run(func() store.Edge {
		return exploreOrdered(t, s, f, tree, vars, func(p *problem) trace[store.Edge] { return newCircuitTrace(p, engine, vars) })
	})
	if root == store.None {
		return dnnf.Func{}, ErrNotDecision
	}
	return dnnf.Func(raw.Hold(root)), nil
}
