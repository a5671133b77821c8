package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/model/circuit"
)

func TestOutputsWithOneNameAreNotConfused(t *testing.T) {
	named := func(names ...string) *compile.Model {
		c := &circuit.Circuit{Inputs: []string{"a", "b", "c"}}
		for i, name := range names {
			c.Outputs = append(c.Outputs, circuit.Output{Name: name, Signal: c.Input(i)})
		}
		return &compile.Model{Circuit: c}
	}
	if a, _, err := combined(t, compile.Xor, named("f", "f"), named("f", "f")); err != nil || a.Satisfiable {
		t.Errorf("a circuit differs from itself (%v)", err)
	}
	if _, _, err := combined(t, compile.Xor, named("f", "g"), named("f", "f", "g")); !strings.Contains(fmt.Sprint(err), "two different ones") {
		t.Errorf("the error is %v", err)
	}
}
