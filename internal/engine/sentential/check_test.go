package sentential

import (
	"strings"
	"testing"

	"github.com/ddtool/dd/vtree"
)

func TestCheckFindsBrokenNodes(t *testing.T) {
	for says, elements := range map[string]func(x, y, z Edge) []Element{
		"not trimmed":    func(x, _, _ Edge) []Element { return []Element{{x, True}, {x.Not(), False}} },
		"not compressed": func(x, y, _ Edge) []Element { return []Element{{x, y}, {x.Not(), y}} },
		"out of order":   func(x, y, z Edge) []Element { return []Element{{x.Not(), y}, {x, z}} },
		"wrong side":     func(x, y, z Edge) []Element { return []Element{{y, x}, {y.Not(), z}} },
		"overlap":        func(x, y, z Edge) []Element { return []Element{{True, y}, {x, z}} },
	} {
		e := engineOn(vtree.RightLinear([]int{0, 1, 2}))
		broken := elements(e.Literal(0, 1), e.Literal(1, 1), e.Literal(2, 1))
		e.table(e.tree.Root()).Intern(e.spell(e.tree.Root(), broken))
		if err := e.Check(); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
}
