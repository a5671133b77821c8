package vtree_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ddtool/dd/vtree"
)

func TestShapes(t *testing.T) {
	order := []int{3, 1, 0, 2}
	for want, tree := range map[string]*vtree.Tree{
		"((3 1) (0 2))":     vtree.Balanced(order),
		"(3 (1 (0 2)))":     vtree.RightLinear(order),
		"(((3 1) 0) 2)":     vtree.LeftLinear(order),
		"((0 4) (2 (1 3)))": vtree.Balanced(order).Rename([]int{2, 4, -1, 0}, 5),
		"(0 1)":             vtree.Balanced(nil).Rename(nil, 2),
		"0":                 vtree.Random([]int{0}, 1),
		"":                  vtree.LeftLinear(nil),
	} {
		if tree.String() != want {
			t.Errorf("got %v, want %s", tree, want)
		}
	}
}

func TestMisusePanics(t *testing.T) {
	pair := vtree.Balanced([]int{0, 1})
	for says, misuse := range map[string]func(){
		"cannot hold variable 2": func() { vtree.Balanced([]int{0, 2}) },
		"has a parent already":   func() { vtree.RightLinear([]int{0, 1, 1}) },
		"does not exist":         func() { vtree.NewBuilder(2).Join(0, 1) },
		"unfinished":             func() { vtree.NewBuilder(2).Tree() },
		"repeated":               func() { pair.Rename([]int{1, 1}, 2) },
		"internal right child":   func() { pair.RotateLeft(pair.Root()) },
		"internal left child":    func() { pair.RotateRight(pair.Root()) },
		"Swap needs":             func() { pair.Swap(vtree.Leaf(0)) },
	} {
		func() {
			defer func() {
				if message := fmt.Sprint(recover()); !strings.Contains(message, says) {
					t.Errorf("got the panic %q, want one that says %q", message, says)
				}
			}()
			misuse()
		}()
	}
}
