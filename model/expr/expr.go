// Package expr holds Boolean expressions over named variables, and parses them.
//
// From tightest to loosest the operators are ! & ^ | -> <-> and ";", which is
// a conjunction that may also end the text. Only -> groups to the right. The
// operands are true, false, a name, name=value, name!=value and parentheses.
// A name or value with other characters than letters, digits and _.[]$@:'/+-
// goes in double quotes. "#" starts a comment.
package expr

// An Op is the operation of a [Node].
type Op uint8

// The operations.
const (
	False   Op = iota // no operands
	True              // no operands
	Test              // A indexes [Expr.Atoms]
	Not               // of node A
	And               // of nodes A and B, as are all that follow
	Xor               // exactly one of the two
	Or                // at least one of the two
	Implies           // B holds if A does
	Iff               // both or neither
)

// A Node is one operation of an [Expr].
type Node struct {
	Op   Op
	A, B int32
}

// An Atom says that a variable has a value.
type Atom struct {
	Name  string
	Value string // "" for a bare name, which says that a Boolean variable is true
	Line  int    // of its first appearance
}

// An Expr is an expression as a tree in one array. Operands come before their
// operation and the root is last, so no walk needs recursion.
type Expr struct {
	Nodes []Node
	Atoms []Atom // all different, in order of first appearance
}

// Variables returns the names in the expression in order of first appearance.
func (e *Expr) Variables() []string {
	var names []string
	seen := make(map[string]bool, len(e.Atoms))
	for _, atom := range e.Atoms {
		if !seen[atom.Name] {
			seen[atom.Name] = true
			names = append(names, atom.Name)
		}
	}
	return names
}

// Eval returns the value of the expression, given whether each of Atoms holds.
func (e *Expr) Eval(holds func(atom int) bool) bool {
	values := make([]bool, len(e.Nodes))
	for i, n := range e.Nodes {
		switch n.Op {
		case False, True:
			values[i] = n.Op == True
		case Test:
			values[i] = holds(int(n.A))
		case Not:
			values[i] = !values[n.A]
		case And:
			values[i] = values[n.A] && values[n.B]
		case Xor:
			values[i] = values[n.A] != values[n.B]
		case Or:
			values[i] = values[n.A] || values[n.B]
		case Implies:
			values[i] = !values[n.A] || values[n.B]
		case Iff:
			values[i] = values[n.A] == values[n.B]
		}
	}
	return values[len(values)-1]
}
