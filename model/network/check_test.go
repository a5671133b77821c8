package network

import (
	"strings"
	"testing"
)

func TestCheckFindsEachFault(t *testing.T) {
	huge := Int(1 << 40)
	for want, f := range map[string]Function{
		"no variable 1":        &Table{Vars: []int{1}},
		"twice in the scope":   &Table{Vars: []int{0, 0}},
		"no value number 2":    &Table{Vars: []int{0}, Cells: []int32{2}},
		"1 rows have 2 values": &Table{Vars: []int{0}, Cells: []int32{1}, Values: make([]Value, 2)},
		"negative":             &Dense{Vars: []int{0}, Sizes: []int{2}, Weights: []float64{1, -1}},
		"not have 3 values":    &Dense{Vars: []int{0}, Sizes: []int{3}},
		"cannot have weights":  &Table{Default: Value{Weight: 2}},
		"costs that do not":    &Table{Default: Cost(1<<62 + 1<<20)},
		"arithmetic may":       NewRule(Apply(Mul, huge, huge), Allowed(), Forbidden()),
		"have 1 numbers":       NewRule(Number(0, []int64{4}), Allowed(), Forbidden()),
	} {
		n := Network{Semantics: Costs, Functions: []Function{f}}
		n.Declare("a")
		if err := n.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
