package network

import (
	"errors"
	"fmt"
)

// A Dense function lists a weight for every assignment of its variables.
type Dense struct {
	Vars    []int
	Sizes   []int     // the number of values of each of Vars
	Weights []float64 // the last variable changes fastest
}

// Scope returns d.Vars.
func (d *Dense) Scope() []int { return d.Vars }

// Eval returns the weight of an assignment.
func (d *Dense) Eval(values []int) Value {
	index := 0
	for column, v := range d.Vars {
		index = index*d.Sizes[column] + values[v]
	}
	return Value{Weight: d.Weights[index]}
}

// strides gives the distance in Weights between neighbouring values of each column.
func (d *Dense) strides() []int {
	strides, stride := make([]int, len(d.Vars)), 1
	for column := len(d.Vars) - 1; column >= 0; column-- {
		strides[column] = stride
		stride *= d.Sizes[column]
	}
	return strides
}

func (d *Dense) check(n *Network) (extent, error) {
	var e extent
	if len(d.Sizes) != len(d.Vars) {
		return e, errors.New("there is not one size for each variable")
	}
	entries := 1.0
	for column, v := range d.Vars {
		if d.Sizes[column] != len(n.Variables[v].Values) {
			return e, fmt.Errorf("variable %q does not have %d values", n.Variables[v].Name, d.Sizes[column])
		}
		entries *= float64(d.Sizes[column])
	}
	if entries != float64(len(d.Weights)) {
		return e, fmt.Errorf("%g assignments have %d weights", entries, len(d.Weights))
	}
	for _, weight := range d.Weights {
		e.include(Value{Weight: weight})
	}
	return e, nil
}

func (d *Dense) condition(fixed []int) Function {
	result, strides := &Dense{}, d.strides()
	var free []int
	first := 0
	for column, v := range d.Vars {
		if fixed[v] != Any {
			first += fixed[v] * strides[column]
			continue
		}
		free = append(free, column)
		result.Vars = append(result.Vars, v)
		result.Sizes = append(result.Sizes, d.Sizes[column])
	}
	var gather func(columns []int, index int)
	gather = func(columns []int, index int) {
		if len(columns) == 0 {
			result.Weights = append(result.Weights, d.Weights[index])
			return
		}
		for x := range d.Sizes[columns[0]] {
			gather(columns[1:], index+x*strides[columns[0]])
		}
	}
	gather(free, first)
	return result
}

func (d *Dense) unfold(u *Unfolder) int32 {
	return d.unfoldFrom(u, u.columnOrder(d.Vars), d.strides(), 0)
}

func (d *Dense) unfoldFrom(u *Unfolder, columns, strides []int, index int) int32 {
	if len(columns) == 0 {
		return u.leaf(Value{Weight: d.Weights[index]})
	}
	column := columns[0]
	children := u.pushChildren(d.Vars[column])
	for x := range children {
		children[x] = d.unfoldFrom(u, columns[1:], strides, index+x*strides[column])
	}
	return u.popNode(d.Vars[column], children)
}
