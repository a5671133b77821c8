package topdown_test

import (
	"fmt"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/aomdd"
	"github.com/ddtool/dd/model/network"
	"github.com/ddtool/dd/pseudotree"
	"github.com/ddtool/dd/topdown"
)

func ExampleAOMDD() {
	var n network.Network
	door, roof := n.Declare("door", "red", "green"), n.Declare("roof", "red", "green")
	wall := n.Declare("wall", "red", "green", "white")
	n.AllDifferent(wall, door)
	n.AllDifferent(wall, roof)

	m := dd.New()
	for _, v := range []int{wall, door, roof} {
		m.Declare(n.Variables[v].Name, n.Variables[v].Values...)
	}
	tree, _ := pseudotree.FromParents([]int{-1, 0, 0})
	s := aomdd.New(m, tree)
	searched := topdown.AOMDD(s, &n)

	joined := s.True()
	for _, part := range []string{"door", "roof"} {
		for _, colour := range []string{"red", "green"} {
			joined = joined.And(s.Is("wall", colour).And(s.Is(part, colour)).Not())
		}
	}
	fmt.Println(searched == joined, searched.Count())
	// Output: true 6
}
