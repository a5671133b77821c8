package vtree

import (
	"cmp"
	"context"
	"slices"

	"github.com/ddtool/dd/internal/graph"
)

// A Dtree, or decomposition tree, is a full binary tree whose leaves are the
// clauses of a formula. A variable belongs to the cutset of the lowest node
// that has all its clauses below it: once a node's cutset and those above it
// are decided, its two subtrees share no variable.
type Dtree struct {
	shape   *Tree
	clauses [][]int32 // of each variable
	order   []int32   // of the variables within a cutset
}

// NewDtree returns the dtree that an elimination order induces. The order is a
// permutation of the variables, root first: the last is eliminated first. The
// dtree is no wider than the order.
func NewDtree(scopes [][]int32, order []int32) *Dtree {
	d := &Dtree{clauses: occurrences(len(order), scopes), order: slices.Clone(order)}
	b := NewBuilder(len(scopes))
	// The clauses joined so far form sets, each known by one of them.
	leader, parts := make([]int32, len(scopes)), make([]part, len(scopes))
	for c := range leader {
		leader[c], parts[c] = int32(c), part{Leaf(c), 1}
	}
	find := func(c int32) int32 {
		for leader[c] != c {
			leader[c] = leader[leader[c]]
			c = leader[c]
		}
		return c
	}
	var bucket []part
	for _, v := range slices.Backward(order) {
		if len(d.clauses[v]) == 0 {
			continue
		}
		first := find(d.clauses[v][0])
		bucket = append(bucket[:0], parts[first])
		for _, c := range d.clauses[v][1:] {
			if c = find(c); c != first {
				leader[c], bucket = first, append(bucket, parts[c])
			}
		}
		parts[first] = b.joinAll(bucket)
	}
	bucket = bucket[:0]
	for c, first := range leader {
		if int(first) == c {
			bucket = append(bucket, parts[c])
		}
	}
	b.joinAll(bucket)
	d.shape = b.Tree()
	return d
}

// occurrences lists the clauses of each variable, without repeats.
func occurrences(variables int, scopes [][]int32) [][]int32 {
	clauses := graph.Group(variables, func(yield func(v, clause int32)) {
		for c, scope := range scopes {
			for _, v := range scope {
				yield(v, int32(c))
			}
		}
	})
	for v := range clauses {
		clauses[v] = slices.Compact(clauses[v])
	}
	return clauses
}

// Shape returns the dtree as a tree whose "variables" are the indices of the
// clauses. It must not be changed.
func (d *Dtree) Shape() *Tree { return d.shape }

// Cutsets returns the cutset of each node of [Dtree.Shape]. That of a leaf is
// the variables that occur in its clause only.
func (d *Dtree) Cutsets() [][]int32 {
	homes := d.shape.Homes(d.clauses)
	return graph.Group(d.shape.Nodes(), func(yield func(n, v int32)) {
		for _, v := range d.order {
			if homes[v] != None {
				yield(int32(homes[v]), v)
			}
		}
	})
}

// Width returns the size of the largest cluster less one, which bounds the
// formula's treewidth. A node's cluster is its cutset and the variables that
// its clauses share with the rest of the formula.
func (d *Dtree) Width() int {
	shared, largest := d.shape.ancestors().straddling(d.clauses), 1
	for n, cutset := range d.Cutsets() {
		largest = max(largest, len(cutset)+int(shared[n]))
	}
	return largest - 1
}

// Vtree returns a decision vtree for the formula: each cutset becomes a chain
// of Shannon nodes above the vtrees of the two subtrees.
func (d *Dtree) Vtree() *Tree {
	b, cutsets := NewBuilder(len(d.clauses)), d.Cutsets()
	built := make([]part, d.shape.Nodes())
	whole := part{top: None}
	for n := range d.shape.PostOrder(d.shape.Root()) {
		whole = part{top: None}
		if !n.IsLeaf() {
			whole = b.joinParts(built[d.shape.Left(n)], built[d.shape.Right(n)])
		}
		for _, v := range slices.Backward(cutsets[n]) {
			whole = part{b.Join(Leaf(int(v)), whole.top), whole.leaves + 1}
		}
		built[n] = whole
	}
	var unused []part
	for v, clauses := range d.clauses {
		if len(clauses) == 0 {
			unused = append(unused, part{Leaf(v), 1})
		}
	}
	b.Join(b.joinAll(unused).top, whole.top)
	return b.Tree()
}

// A part is a subtree under construction.
type part struct {
	top    Node
	leaves int32
}

// joinParts puts the smaller part on the left, since an SDD holds each prime
// together with its negation.
func (b *Builder) joinParts(x, y part) part {
	if x.leaves > y.leaves {
		x, y = y, x
	}
	return part{b.Join(x.top, y.top), x.leaves + y.leaves}
}

// longestChain bounds the depth that joining independent parts may add.
const longestChain = 16

// joinAll joins the parts, which it overwrites, into a chain that ends in the
// largest. Many parts are first paired up.
func (b *Builder) joinAll(parts []part) part {
	slices.SortStableFunc(parts, func(x, y part) int { return cmp.Compare(y.leaves, x.leaves) })
	for len(parts) > longestChain {
		paired := parts[:1]
		for pair := range slices.Chunk(parts[1:], 2) {
			if len(pair) == 2 {
				pair[0] = b.joinParts(pair[1], pair[0])
			}
			paired = append(paired, pair[0])
		}
		parts = paired
	}
	whole := part{top: None}
	for _, p := range parts {
		whole = b.joinParts(p, whole)
	}
	return whole
}

// MinFill returns a decision vtree for a formula, from the best of several
// min-fill elimination orders. The only error is that of ctx.
func MinFill(ctx context.Context, variables int, scopes [][]int32) (*Tree, error) {
	g := graph.New(variables)
	for _, scope := range scopes {
		g.AddScope(scope)
	}
	found, err := g.Search(ctx, graph.Options{})
	if err != nil {
		return nil, err
	}
	return NewDtree(scopes, found.Order).Vtree(), nil
}
