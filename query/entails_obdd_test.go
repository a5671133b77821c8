package query

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/bdd"
)

func TestExpressionsThatDefeatSearch(t *testing.T) {
	b := bdd.New(dd.New())
	parity, pairs := b.False(), b.False()
	var names, terms []string
	for i := range 60 {
		x, y := fmt.Sprint("x", i), fmt.Sprint("y", i)
		parity, pairs = parity.Xor(b.Var(x)), pairs.Or(b.Var(x).And(b.Var(y)))
		names, terms = append(names, x), append(terms, x+" & "+y)
	}
	for text, f := range map[string]bdd.Func{strings.Join(names, " ^ "): parity, strings.Join(terms, " | "): pairs} {
		if entails, _, err := New(f).Entails(ctx, parse(text)); !entails {
			t.Errorf("%.20s... does not entail itself: %v", text, err)
		}
	}
}
