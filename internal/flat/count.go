package flat

import "github.com/ddtool/dd/internal/numbers"

// Count returns the number of solutions that use no excluded literal.
// excluded is indexed by Ref, and may be nil.
func (c *Circuit) Count(excluded []bool) numbers.Natural {
	one := numbers.NewNatural(1)
	return Fold(c, func(r Ref) numbers.Natural {
		if r == False || excluded != nil && excluded[r] {
			return numbers.Natural{}
		}
		return one
	}, func(g Gate, a, b numbers.Natural) numbers.Natural {
		switch g.Op {
		case And:
			return a.Mul(b)
		case Or:
			return a.Add(b)
		}
		return one
	})
}
