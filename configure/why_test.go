package configure

import (
	"slices"
	"testing"
)

func TestExplanationsAreMinimal(t *testing.T) {
	longest := 0
	forRandomSessions(t, func(s *Session, all oracle) {
		for _, l := range allLiterals(s.circuit) {
			conflict, having, others := must(s.Why(t.Context(), l)), all.given(l), s.without(l)
			if possible := len(having.given(others...)) > 0; possible != (conflict == nil) {
				t.Errorf("%v is possible: %v, but the conflict is %v", l, possible, conflict)
			}
			if conflict == nil {
				continue
			}
			longest = max(longest, len(conflict.Because))
			if len(having.given(conflict.Because...)) > 0 {
				t.Errorf("%v: that does not rule it out", conflict)
			}
			for i, choice := range conflict.Because {
				if !slices.Contains(others, choice) || len(having.given(slices.Delete(slices.Clone(conflict.Because), i, i+1)...)) == 0 {
					t.Errorf("%v: part %d is not needed", conflict, i)
				}
			}
			if len(having) > 0 && len(having.given(s.without(append(conflict.GiveUp, l)...)...)) == 0 {
				t.Errorf("%v: that is not enough to give up", conflict)
			}
			if slices.ContainsFunc(having, func(other solution) bool { return other.departures(others) < len(conflict.GiveUp) }) {
				t.Errorf("%v: fewer would do", conflict)
			}
		}
	})
	if longest < 2 {
		t.Error("no conflict needed two choices")
	}
}

func TestConflictsInWords(t *testing.T) {
	c := parsed(t, "option a b c d e never\nrule !(a & b & c & e)\nrule !never")
	for choices, want := range map[string]string{
		"b d a c e": "e=1 is ruled out by b=1, a=1 and c=1; to have it, give up b=1",
		"a never b": "no solution has never=1",
		"a a=0":     "a=0 is ruled out by a=1; to have it, give up a=1",
	} {
		if err := New(c).Choose(t.Context(), literalsOf(c, choices)...); err == nil || err.Error() != want {
			t.Errorf("%s: got %v, want %s", choices, err, want)
		}
	}
}
