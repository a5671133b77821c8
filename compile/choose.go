package compile

import (
	"errors"
	"slices"

	"github.com/ddtool/dd"
)

// A step is a route to try. Its budget of nodes, unless 0, ends it early in favour of the next.
type step struct {
	route
	budget int
}

// compile follows the plan until a step succeeds. Only nodes and memory end a
// step, never time, so the same input always gives the same diagram.
func (j *job) compile() *Result {
	if j.loadsAsSaved() {
		return j.load()
	}
	j.prepare(j.wantsBoolean())
	steps := j.plan()
	for i, s := range steps[:len(steps)-1] {
		var roots []dd.Diagram
		limits := dd.Limits{}
		if s.budget > 0 {
			limits.Nodes = j.store.Allocated() + s.budget
		}
		err := j.m.Try(j.ctx(), limits, func() { roots = j.follow(s.route) })
		if err == nil {
			return j.result(roots, j.outputNames())
		}
		if limit, ok := errors.AsType[*dd.LimitError](err); !ok || limit.Limit != dd.NodeLimit && limit.Limit != dd.MemoryLimit || j.ctx().Err() != nil {
			j.check(err)
		}
		j.notify("%s to %s grew too large; trying %s to %s", s.method, s.kind, steps[i+1].method, steps[i+1].kind)
		j.m.Collect()
	}
	return j.result(j.follow(steps[len(steps)-1].route), j.outputNames())
}

func (j *job) follow(r route) []dd.Diagram {
	build := backends[r]
	if build == nil {
		j.fail("the method %s does not build the kind %s; it builds %s", r.method, r.kind, list(kindsBuiltBy(r.method)))
	}
	j.route, j.width = r, -1
	scope := j.m.Scope()
	defer scope.Close()
	roots := build(j)
	scope.Escape(roots...)
	return roots
}

func kindsBuiltBy(method Method) []Kind {
	return slices.DeleteFunc([]Kind{BDD, MDD, AOMDD, SDD, DNNF, FBDD}, func(k Kind) bool { return backends[route{k, method}] == nil })
}

// wantsBoolean decides between the kinds for Boolean variables and the others,
// which the plan cannot revise, since they declare different variables.
func (j *job) wantsBoolean() bool {
	o := j.options
	switch {
	case o.Kind != "" && o.Kind.boolean() && j.weighted():
		j.fail("the kind %s cannot hold the weights or costs of a network; use aomdd", o.Kind)
	case j.weighted() && !j.combination.conjunction():
		j.fail("networks with weights or costs can only be conjoined")
	case o.Kind != "":
		return o.Kind.boolean()
	}
	isNetwork := func(m *Model) bool { return m.Network != nil }
	return o.hasVtree() || o.Method != Buckets && !j.multiValued() && !j.weighted() &&
		(o.Method == Apply || !slices.ContainsFunc(j.combination.Models, isNetwork))
}

// plan lists the routes to try, best first.
func (j *job) plan() []step {
	kind, method := j.options.Kind, j.options.Method
	if kind == "" && j.options.hasVtree() {
		kind = SDD
	}
	boolean := j.wantsBoolean()
	searchable := boolean && j.formula() != nil || !boolean && j.network() != nil
	if method == TopDown && !searchable {
		j.notify("search needs a formula, or for an aomdd a network; building bottom-up instead")
		method = Apply
	}
	if kind == "" && method == "" {
		return j.freePlan(boolean, searchable)
	}
	if kind == "" {
		kind = j.defaultKind(method, boolean)
	}
	if method == "" {
		method = Apply
		if searchable && (kind == DNNF || kind == FBDD) {
			method = TopDown
		} else if searchable && kind == AOMDD {
			method = Buckets
		}
	}
	return []step{{route: route{kind, method}}}
}

func (j *job) defaultKind(method Method, boolean bool) Kind {
	switch {
	case !boolean && (method != Apply || j.weighted()):
		return AOMDD
	case !boolean:
		return MDD
	case method == TopDown:
		return DNNF
	}
	return BDD
}

// freePlan chooses both kind and method.
func (j *job) freePlan(boolean, searchable bool) []step {
	switch {
	case !boolean && searchable:
		return []step{{route: route{AOMDD, TopDown}}, {route: route{AOMDD, Buckets}}}
	case !boolean:
		return []step{{route: route{MDD, Apply}}}
	case searchable && !j.options.hasOrder():
		return []step{{route: route{DNNF, TopDown}}, {route: route{BDD, Apply}}}
	}
	return []step{{route: route{BDD, Apply}}, {route: route{SDD, Apply}}}
}

// loadsAsSaved reports whether the job asks for nothing but a saved diagram as it is.
func (j *job) loadsAsSaved() bool {
	c, o := j.combination, j.options
	if len(c.Models) > 1 || c.Models[0].saved == nil || !c.conjunction() {
		return false
	}
	return (o.Kind == "" || o.Kind == c.Models[0].Saved()) && !o.hasOrder() && !o.hasVtree() && o.Reorder != ReorderSift
}

func (j *job) load() *Result {
	model := j.combination.Models[0]
	all, allNames := j.loadSaved(model.saved), model.saved.file.RootNames
	if allNames == nil && j.options.Output != "" {
		j.fail("an output is asked for, but the input has no named outputs")
	}
	var roots []dd.Diagram
	var names []string
	for _, i := range j.chosenOutputs(model, allNames) {
		if roots = append(roots, all[i]); allNames != nil {
			names = append(names, allNames[i])
		}
	}
	j.route = route{model.Saved(), Load}
	result := j.result(roots, names)
	if result.given = j.observations(); j.options.Method != "" { // the diagram itself is wanted
		result.absorbConditions()
	}
	return result
}
