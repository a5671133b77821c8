package network

import (
	"fmt"
	"strings"
	"testing"
)

func wantSolutions(t *testing.T, n *Network, want string) {
	t.Helper()
	if got := strings.Join(solutions(n), " "); got != want {
		t.Errorf("the solutions are %q, want %q", got, want)
	}
}

func TestBuilding(t *testing.T) {
	for want, build := range map[string]func(n *Network, a, b int){
		"xy xz yz":        func(n *Network, a, b int) { n.AllDifferent(a, b) },
		"":                func(n *Network, a, _ int) { n.AllDifferent(a, a) },
		"xy xz yy":        func(n *Network, a, b int) { n.Allow([]int{a, b}, []string{"x", "*"}, []string{"y", "y"}) },
		"yy yz":           func(n *Network, a, _ int) { n.Forbid([]int{a, a}, []string{"x", "*"}, []string{"y", "x"}) },
		"xz":              func(n *Network, a, b int) { n.Require(Apply(And, n.Is(a, "x"), n.Is(b, "z"))) },
		"xy xz:7 yy yz:7": func(n *Network, _, b int) { n.Charge(n.Is(b, "z"), 7) },
	} {
		var n Network
		build(&n, n.Declare("a", "x", "y"), n.Declare("b", "y", "z"))
		if err := n.Check(); err != nil {
			t.Error(err)
		}
		wantSolutions(t, &n, want)
	}
}

func TestMisusePanics(t *testing.T) {
	for want, misuse := range map[string]func(n *Network){
		"already a variable":     func(n *Network) { n.Declare("a") },
		`"x" twice`:              func(n *Network) { n.Declare("b", "x", "x") },
		`no value "2"`:           func(n *Network) { n.Is(0, "2") },
		"2 values for 1":         func(n *Network) { n.Allow([]int{0}, []string{"0", "1"}) },
		"have 3 weights":         func(n *Network) { n.Weigh([]int{0}, 1, 2, 3) },
		"cannot have costs":      func(n *Network) { n.Weigh(nil, 2); n.Charge(Int(1), 1) },
		"does not take 1":        func(*Network) { Apply(Eq, Int(1)) },
		"no value 2 of variable": func(n *Network) { n.Condition([]Observation{{0, 2}}) },
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("the panic is %q, want %q", got, want)
				}
			}()
			var n Network
			n.Declare("a")
			misuse(&n)
		}()
	}
}
