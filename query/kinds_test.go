package query_test

import (
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/compile"
	"github.com/ddtool/dd/model/cnf"
	"github.com/ddtool/dd/query"
)

// TestEveryQueryOnEveryKind is outside the package because compile imports it.
func TestEveryQueryOnEveryKind(t *testing.T) {
	for _, kind := range []compile.Kind{compile.BDD, compile.MDD, compile.AOMDD, compile.SDD, compile.DNNF, compile.FBDD} {
		t.Run(string(kind), func(t *testing.T) {
			query.CheckEveryQuery(t, func(f *cnf.Formula) *query.Circuit {
				result, err := compile.Compile(t.Context(), dd.New(), &compile.Model{Formula: f}, compile.Options{Kind: kind})
				if err != nil || dd.KindOf(result.Roots[0]) != string(kind) {
					t.Fatalf("compiling to %s: %v", kind, err)
				}
				return query.New(result.Roots[0])
			})
		})
	}
}
