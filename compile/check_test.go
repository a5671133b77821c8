package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/model/circuit"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/model/expr"
)

func TestAModelPutTogetherWronglyIsAnError(t *testing.T) {
	for want, model := range map[string]*compile.Model{
		"is nil":        nil,
		"is empty":      {Format: "cnf"},
		"more than one": {Formula: &cnf.Formula{}, Expr: &expr.Expr{}},
		"no nodes":      {Expr: &expr.Expr{}},
		"node 0":        {Expr: &expr.Expr{Nodes: []expr.Node{{Op: expr.Test}}}},
		`name "a"`:      {Circuit: &circuit.Circuit{Inputs: []string{"a", "a"}, Outputs: []circuit.Output{{Name: "f"}}}},
		`"b"`:           {Formula: &cnf.Formula{Variables: 2, Names: []string{"b", "b"}}},
	} {
		_, compiling := compile.Compile(t.Context(), dd.New(), model, compile.Options{})
		_, counting := compile.Count(t.Context(), dd.New(), model, compile.Options{})
		if !strings.Contains(fmt.Sprint(compiling), want) || !strings.Contains(fmt.Sprint(counting), want) {
			t.Errorf("the errors are %v and %v, want %q", compiling, counting, want)
		}
	}
}
