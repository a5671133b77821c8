package query

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ddtool/dd/model/expr"
)

func parse(text string) *expr.Expr { return must(expr.Parse(ctx, "test", []byte(text))) }

func randomExpression(random *rand.Rand, c *Circuit, depth int) string {
	switch {
	case c.Variables() == 0 || random.IntN(20) == 0:
		return fmt.Sprint(random.IntN(2) == 0)
	case depth == 0:
		l := randomLiteral(random, c)
		return fmt.Sprintf("x%d=%d", l.Var, l.Value)
	}
	return []string{"(", "(", "!("}[random.IntN(3)] + randomExpression(random, c, random.IntN(depth)) +
		[]string{" & ", " | ", " | ", " ^ ", " -> ", " <-> "}[random.IntN(6)] + randomExpression(random, c, depth-1) + ")"
}

func TestEntails(t *testing.T) { forCases(t, nil, checkEntails) }

func checkEntails(t *testing.T, random *rand.Rand, c *Circuit, rows []row) {
	for depth := range 6 {
		e := parse(randomExpression(random, c, depth))
		entails, counterexample, err := c.entails(ctx, e, []int{0, 3, 1000}[random.IntN(3)])
		checkEntailment(t, rows, func(values []int) bool {
			return e.Eval(func(atom int) bool {
				l := must(c.Literal(e.Atoms[atom].Name, e.Atoms[atom].Value))
				return values[l.Var] == l.Value
			})
		}, entails, counterexample, err)
	}
}

func TestManyClausesNeedNoSearch(t *testing.T) {
	var clauses []string
	for v := range 200 {
		clauses = append(clauses, fmt.Sprintf("(x%d & x%d -> !x%d)", v, v+1, v+2))
	}
	if entails, _, err := atMost(2, 202).Entails(ctx, parse(strings.Join(clauses, " & "))); !entails {
		t.Errorf("not entailed: %v", err)
	}
}
