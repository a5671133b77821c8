package query

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ddtool/dd"
)

func TestSatisfiable(t *testing.T) { forCases(t, anyWeights, checkSatisfiable) }

func checkSatisfiable(t *testing.T, _ *rand.Rand, c *Circuit, rows []row) {
	if got := must(c.Satisfiable(ctx)); got != (len(rows) > 0) {
		t.Errorf("Satisfiable = %v with %d solutions", got, len(rows))
	}
}

// checkImplicants fixes ever more variables of a Boolean circuit without conditions.
func checkImplicants(t *testing.T, random *rand.Rand, c *Circuit, rows []row) {
	for fixed, v := range random.Perm(c.Variables()) {
		if got := must(c.Valid(ctx)); got != (len(rows) == 1<<(c.Variables()-fixed)) {
			t.Errorf("Valid = %v with %d solutions and %d variables fixed", got, len(rows), fixed)
		}
		value := random.IntN(2)
		c, rows = c.Given(Literal{dd.Var(v), value}), rowsWith(rows, v, value)
	}
}

func TestImplicants(t *testing.T) {
	c := atMost(2, 4)
	for want, terms := range map[bool][][]Literal{
		true:  {{{0, 0}, {3, 0}}, {{0, 1}, {1, 0}, {2, 0}}, {{0, 0}, {0, 1}}},
		false: {nil, {{0, 0}}, {{0, 1}, {1, 0}}, {{0, 1}, {1, 1}, {2, 1}}},
	} {
		for _, term := range terms {
			if got := must(c.Given(term...).Valid(ctx)); got != want {
				t.Errorf("given %v, Valid = %v", term, got)
			}
		}
	}
}

// checkEntailment compares a verdict with whether holds is true of every row.
func checkEntailment(t *testing.T, rows []row, holds func([]int) bool, entails bool, counterexample []int, err error) {
	t.Helper()
	want := !slices.ContainsFunc(rows, func(r row) bool { return !holds(r.values) })
	if err != nil || entails != want || !entails && (findRow(rows, counterexample) < 0 || holds(counterexample)) {
		t.Errorf("got %v, %v, %v, want %v", entails, counterexample, err, want)
	}
}

func TestEntailsClause(t *testing.T) { forCases(t, nil, checkEntailsClause) }

func checkEntailsClause(t *testing.T, random *rand.Rand, c *Circuit, rows []row) {
	var clause []Literal
	for range random.IntN(c.Variables() + 1) {
		clause = append(clause, randomLiteral(random, c))
	}
	entails, counterexample, err := c.EntailsClause(ctx, clause...)
	checkEntailment(t, rows, func(values []int) bool {
		return slices.ContainsFunc(clause, func(l Literal) bool { return values[l.Var] == l.Value })
	}, entails, counterexample, err)
}
