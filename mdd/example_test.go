package mdd_test

import (
	"fmt"

	"github.com/ddtool/dd"
	"github.com/ddtool/dd/mdd"
)

func Example() {
	m := dd.New()
	m.Declare("colour", "red", "green", "blue")
	m.Declare("size", "S", "M", "L")
	s := mdd.New(m)

	shirts := s.Is("colour", "red").Implies(s.Is("size", "M", "L"))
	same := s.Is("size", "S").Implies(s.Is("colour", "green", "blue"))
	fmt.Println(shirts == same, shirts.Count())
	// Output: true 8
}

func ExampleSpace_Table() {
	m := dd.New()
	colour, size := m.Declare("colour", "red", "green", "blue"), m.Declare("size", "S", "M", "L")
	stock := mdd.New(m).Table([]dd.Var{colour, size}, []int{0, 2}, []int{2, mdd.Any})
	for values := range stock.Solutions() {
		fmt.Println(m.Values(colour)[values[colour]], m.Values(size)[values[size]])
	}
	// Output:
	// red L
	// blue S
	// blue M
	// blue L
}
