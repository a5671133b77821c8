package network

import "slices"

// Include adds the functions of other to n, matching variables by name. It
// declares those that n lacks, and panics if one has other values in n, or if
// one network has weights and the other costs.
func (n *Network) Include(other *Network) {
	place, moved := make([]int, len(other.Variables)), false
	known := make(map[string]int, len(n.Variables))
	for v, variable := range n.Variables {
		known[variable.Name] = v
	}
	for v, variable := range other.Variables {
		at, ok := known[variable.Name]
		if !ok {
			at = len(n.Variables)
			n.Variables = append(n.Variables, variable)
		} else if !slices.Equal(n.Variables[at].Values, variable.Values) {
			panic("network: Include: the variable " + variable.Name + " has other values in each network")
		}
		place[v], moved = at, moved || at != v
	}
	if other.Semantics != Constraints {
		if n.Semantics != Constraints && n.Semantics != other.Semantics {
			panic("network: Include: weights and costs do not mix")
		}
		n.Semantics = other.Semantics
	}
	n.Top = max(n.Top, other.Top)
	for _, f := range other.Functions {
		if moved {
			f = renumber(f, place)
		}
		n.Functions = append(n.Functions, f)
	}
}

func renumber(f Function, place []int) Function {
	vars := make([]int, len(f.Scope()))
	for i, v := range f.Scope() {
		vars[i] = place[v]
	}
	switch f := f.(type) {
	case *Table:
		moved := *f
		moved.Vars = vars
		return &moved
	case *Dense:
		moved := *f
		moved.Vars = vars
		return &moved
	}
	rule := f.(*Rule)
	copies := make([]*Expr, len(rule.steps))
	for i, s := range rule.steps {
		e := *s.Expr
		e.operands = make([]*Expr, len(s.inputs))
		for k, input := range s.inputs {
			e.operands[k] = copies[input]
		}
		if e.op == opIs || e.op == opNumber {
			e.variable = place[e.variable]
		}
		copies[i] = &e
	}
	return NewRule(copies[len(copies)-1], rule.holds, rule.otherwise)
}
