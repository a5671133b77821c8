package circuit

import (
	"strings"
	"testing"
)

func TestBuildingInGo(t *testing.T) {
	c := &Circuit{Inputs: []string{"a", "b"}}
	a, b := c.Input(0), c.Input(1)
	c.Outputs = []Output{{"and", c.And(a, b.Not())}, {"or", c.Or(a, b)}, {"xor", c.Xor(a, b)}, {"one", True}}
	if err := c.Check(); err != nil {
		t.Fatal(err)
	}
	checkFunction(t, c, func(x int) int { return []int{0b1000, 0b1111, 0b1110, 0b1010}[x] })
}

func TestCheck(t *testing.T) {
	for want, c := range map[string]*Circuit{
		"does not come before": {Gates: []Gate{{And, True, 2}}},
		"unknown operation":    {Gates: []Gate{{Op: 9}}},
		`latch "q"`:            {Latches: []Latch{{Name: "q", Next: 4}}},
		`output "y"`:           {Outputs: []Output{{"y", 2}}},
	} {
		if err := c.Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
