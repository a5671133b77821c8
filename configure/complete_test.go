package configure

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/ddtool/dd/query"
)

func TestCompletionsAreTheBest(t *testing.T) {
	forRandomSessions(t, func(s *Session, all oracle) {
		left, firsts := all.given(s.choices...), literals(make([]int, s.circuit.Variables()))
		for goal, badness := range map[Goal]func(solution) float64{
			Cheapest:  func(x solution) float64 { return float64(x.cost) },
			Dearest:   func(x solution) float64 { return -float64(x.cost) },
			Likeliest: func(x solution) float64 { return -x.weight },
			Simplest:  func(x solution) float64 { return float64(x.departures(firsts)) },
			Random:    func(solution) float64 { return 0 },
		} {
			got, err := s.Complete(t.Context(), goal, 1)
			if len(left) == 0 && errors.Is(err, query.ErrUnsatisfiable) {
				continue
			}
			same := left.given(literals(got.Values)...)
			if err != nil || len(same) != 1 || same[0].cost != got.Cost || math.Abs(same[0].weight-got.Weight.Float64()) > 1e-9 {
				t.Errorf("%s gives %v and %v, which is not among %v", goal, got, err, left)
			} else if slices.ContainsFunc(left, func(other solution) bool { return badness(other) < badness(same[0])-1e-9 }) {
				t.Errorf("%v is not the %s", got, goal)
			}
		}
	})
}

func TestFinishChoosesOnlyWhatIsOpen(t *testing.T) {
	c := parsed(t, "variable a, b, c: yes, no\nrule a -> b")
	s := New(c)
	if err := errors.Join(s.Choose(t.Context(), literalsOf(c, "a")...), s.Finish(t.Context(), Simplest, 0)); err != nil {
		t.Fatal(err)
	}
	if want := literalsOf(c, "a c=no"); !slices.Equal(s.Choices(), want) {
		t.Errorf("the choices are %v, want %v", s.Choices(), want)
	}
}
