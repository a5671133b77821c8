package network

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestConditionKeepsTheAssignmentsThatAgree(t *testing.T) {
	forRandomNetworks(t, 1000, func(random *rand.Rand, n *Network) {
		evidence := make([]Observation, random.IntN(4))
		for i := range evidence {
			v := random.IntN(len(n.Variables))
			evidence[i] = Observation{v, random.IntN(len(n.Variables[v].Values))}
		}
		conditioned := n.Condition(evidence)
		if err := conditioned.Check(); err != nil {
			t.Error(err)
		}
		for _, f := range conditioned.Functions {
			if len(f.Scope()) > 1 && slices.ContainsFunc(evidence, func(o Observation) bool { return slices.Contains(f.Scope(), o.Var) }) {
				t.Errorf("the scope %v has an observed variable", f.Scope())
			}
			checkUnfolding(t, conditioned, f, random.Perm(len(n.Variables)))
		}
		for values := range assignments(n) {
			got, want := outcomeOf(conditioned, values), outcomeOf(n, values)
			if slices.ContainsFunc(evidence, func(o Observation) bool { return values[o.Var] != o.Value }) {
				want.allowed = false
			}
			if got.allowed != want.allowed || want.allowed && got != want {
				t.Errorf("at %v: %v, want %v", values, got, want)
			}
		}
	})
}
