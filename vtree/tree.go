// Package vtree provides vtrees, the full binary trees over variables that
// fix the shape of an SDD, as an order fixes that of an OBDD.
//
// A tree is over the variables 0..n-1 and knows no manager. It comes from a
// fixed shape ([Balanced], [RightLinear], [LeftLinear], [Random]), from the
// structure of a formula ([MinFill], [FromOrder], [Bisection]), from a file
// ([ReadFile]) or from a [Builder].
//
// A formula is given by its scopes: for each clause, the variables in it.
package vtree

import (
	"iter"
	"math"
	"slices"
	"strconv"
)

// A Node names a node of a tree. Leaves are even and internal nodes odd, and
// all are below [Tree.Nodes]. Rotations and swaps keep the names.
type Node int32

// None stands for the parent of the root, the children of a leaf, and the root
// of a tree without variables.
const None Node = -1

// Leaf returns the leaf of a variable, which is the same in every tree.
func Leaf(variable int) Node { return Node(2 * variable) }

// IsLeaf reports whether n is a leaf.
func (n Node) IsLeaf() bool { return n&1 == 0 }

// Variable returns the variable of the leaf n.
func (n Node) Variable() int { return int(n >> 1) }

// A Tree is a full binary tree with one leaf for each variable. The zero value
// has no variables. Reading it from several goroutines is safe.
type Tree struct {
	nodes []node
	root  Node
	last  Node // the rightmost leaf
}

// A node covers the leaves from..to-1, counted from the left.
type node struct {
	from, to            int32
	left, right, parent Node
}

// open is the end of every span that reaches the last leaf, so that adding a
// leaf there changes none of them.
const open = math.MaxInt32

// Variables returns the number of variables.
func (t *Tree) Variables() int { return (len(t.nodes) + 1) / 2 }

// Nodes returns the number of nodes, leaves included.
func (t *Tree) Nodes() int { return len(t.nodes) }

// Root returns the root, or [None] if there are no variables.
func (t *Tree) Root() Node {
	if len(t.nodes) == 0 {
		return None
	}
	return t.root
}

// Left returns the left child of n, over which an SDD's primes range.
func (t *Tree) Left(n Node) Node { return t.nodes[n].left }

// Right returns the right child of n, over which an SDD's subs range.
func (t *Tree) Right(n Node) Node { return t.nodes[n].right }

// Parent returns the parent of n.
func (t *Tree) Parent(n Node) Node { return t.nodes[n].parent }

// Span returns the leaves below n, as the part [from:to] of [Tree.Order].
func (t *Tree) Span(n Node) (from, to int) {
	return int(t.nodes[n].from), min(int(t.nodes[n].to), t.Variables())
}

// Position returns the place of n in an in-order walk, which is its number in
// .vtree and .sdd files.
func (t *Tree) Position(n Node) int {
	if n.IsLeaf() {
		return 2 * int(t.nodes[n].from)
	}
	return 2*int(t.nodes[t.Right(n)].from) - 1
}

// Contains reports, in constant time, whether n is ancestor or lies below it.
func (t *Tree) Contains(ancestor, n Node) bool {
	a, b := &t.nodes[ancestor], &t.nodes[n]
	return a.from <= b.from && b.to <= a.to
}

// Before reports whether all leaves below a lie left of all leaves below b.
func (t *Tree) Before(a, b Node) bool { return t.nodes[a].to <= t.nodes[b].from }

// CommonAncestor returns the lowest node that contains a and b, in time
// proportional to its distance from the nearer one.
func (t *Tree) CommonAncestor(a, b Node) Node {
	for x, y := a, b; ; x, y = t.Parent(x), t.Parent(y) {
		if t.Contains(x, b) {
			return x
		}
		if t.Contains(y, a) {
			return y
		}
	}
}

// Order returns the variables from left to right.
func (t *Tree) Order() []int {
	order := make([]int, t.Variables())
	for v := range order {
		order[t.nodes[Leaf(v)].from] = v
	}
	return order
}

// PostOrder yields top and the nodes below it, children before their parent
// and left before right. The tree must not change meanwhile.
func (t *Tree) PostOrder(top Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if top == None {
			return
		}
		for n := t.leftmost(top); yield(n) && n != top; {
			if parent := t.Parent(n); t.Left(parent) == n {
				n = t.leftmost(t.Right(parent))
			} else {
				n = parent
			}
		}
	}
}

func (t *Tree) leftmost(n Node) Node {
	for !n.IsLeaf() {
		n = t.Left(n)
	}
	return n
}

// Clone returns an independent copy, whose nodes have the same names.
func (t *Tree) Clone() *Tree { return &Tree{slices.Clone(t.nodes), t.root, t.last} }

// String returns the tree in parentheses, such as "((0 1) 2)".
func (t *Tree) String() string {
	var text []byte
	for n := range t.PostOrder(t.Root()) {
		if !n.IsLeaf() {
			text = append(text, ')')
			continue
		}
		if len(text) > 0 {
			text = append(text, ' ')
		}
		for at := n; at != t.root && t.Left(t.Parent(at)) == at; at = t.Parent(at) {
			text = append(text, '(')
		}
		text = strconv.AppendInt(text, int64(n.Variable()), 10)
	}
	return string(text)
}

// Equal reports whether two trees have the same shape and the same leaves in the
// same places, whatever their internal nodes are called.
func (t *Tree) Equal(other *Tree) bool {
	if t.Nodes() != other.Nodes() {
		return false
	}
	// Two walks in post-order agree exactly if the trees do.
	theirs := slices.AppendSeq(make([]Node, 0, t.Nodes()), other.PostOrder(other.Root()))
	for n := range t.PostOrder(t.Root()) {
		if n != theirs[0] && (n.IsLeaf() || theirs[0].IsLeaf()) {
			return false
		}
		theirs = theirs[1:]
	}
	return true
}
