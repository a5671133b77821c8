package network

import (
	"errors"
	"fmt"
	"slices"
)

// Any stands in a row of a [Table] for every value of its variable.
const Any = -1

// A Table lists the assignments whose value is not the default. Where several
// rows match an assignment, the first one counts. Tables may share their slices.
type Table struct {
	Vars    []int
	Cells   []int32 // the rows one after another, each a value or Any for each of Vars
	Values  []Value // the value of each row, or nil if all have the value Listed
	Listed  Value
	Default Value // the value where no row matches, and of a table without variables
}

// Scope returns t.Vars.
func (t *Table) Scope() []int { return t.Vars }

// Rows returns the number of rows.
func (t *Table) Rows() int {
	if len(t.Vars) == 0 {
		return 0
	}
	return len(t.Cells) / len(t.Vars)
}

// Row returns the cells and the value of row i.
func (t *Table) Row(i int) ([]int32, Value) {
	cells := t.Cells[i*len(t.Vars) : (i+1)*len(t.Vars)]
	if t.Values != nil {
		return cells, t.Values[i]
	}
	return cells, t.Listed
}

// Eval returns the value of the first row that matches, or else the default.
func (t *Table) Eval(values []int) Value {
rows:
	for i := range t.Rows() {
		cells, value := t.Row(i)
		for column, cell := range cells {
			if cell != Any && int(cell) != values[t.Vars[column]] {
				continue rows
			}
		}
		return value
	}
	return t.Default
}

func (t *Table) check(n *Network) (extent, error) {
	var e extent
	if t.Rows()*len(t.Vars) != len(t.Cells) {
		return e, errors.New("the last row is incomplete")
	}
	if t.Values != nil && len(t.Values) != t.Rows() {
		return e, fmt.Errorf("%d rows have %d values", t.Rows(), len(t.Values))
	}
	for column, v := range t.Vars {
		size := len(n.Variables[v].Values)
		for i := column; i < len(t.Cells); i += len(t.Vars) {
			if cell := t.Cells[i]; cell < Any || int(cell) >= size {
				return e, fmt.Errorf("variable %q has no value number %d", n.Variables[v].Name, cell)
			}
		}
	}
	return t.extent(), nil
}

func (t *Table) extent() extent {
	var e extent
	e.include(t.Default)
	e.include(t.Listed)
	for _, x := range t.Values {
		e.include(x)
	}
	return e
}

func (t *Table) condition(fixed []int) Function {
	result := &Table{Vars: unfixed(t.Vars, fixed), Listed: t.Listed, Default: t.Default}
rows:
	for i := range t.Rows() {
		cells, value := t.Row(i)
		for column, cell := range cells {
			if x := fixed[t.Vars[column]]; x != Any && cell != Any && int(cell) != x {
				continue rows
			}
		}
		if len(result.Vars) == 0 {
			return &Table{Default: value}
		}
		for column, cell := range cells {
			if fixed[t.Vars[column]] == Any {
				result.Cells = append(result.Cells, cell)
			}
		}
		if t.Values != nil {
			result.Values = append(result.Values, value)
		}
	}
	return result
}

// withoutRepeats returns the same function with each variable in one column.
// Files may name a variable twice in a scope.
func (t *Table) withoutRepeats() *Table {
	if !hasRepeats(t.Vars) {
		return t
	}
	result := &Table{Listed: t.Listed, Default: t.Default}
	target, columnOf := make([]int, len(t.Vars)), map[int]int{}
	for column, v := range t.Vars {
		if _, ok := columnOf[v]; !ok {
			columnOf[v] = len(result.Vars)
			result.Vars = append(result.Vars, v)
		}
		target[column] = columnOf[v]
	}
	merged := make([]int32, len(result.Vars))
rows:
	for i := range t.Rows() {
		cells, value := t.Row(i)
		for column := range merged {
			merged[column] = Any
		}
		for column, cell := range cells {
			if old := merged[target[column]]; old == Any {
				merged[target[column]] = cell
			} else if cell != Any && cell != old {
				continue rows
			}
		}
		result.Cells = append(result.Cells, merged...)
		if t.Values != nil {
			result.Values = append(result.Values, value)
		}
	}
	return result
}

func hasRepeats(vars []int) bool {
	const short = 16 // up to here, comparing all pairs beats sorting a copy
	if len(vars) > short {
		return len(slices.Compact(slices.Sorted(slices.Values(vars)))) < len(vars)
	}
	for i, v := range vars {
		if slices.Contains(vars[:i], v) {
			return true
		}
	}
	return false
}

func (t *Table) unfold(u *Unfolder) int32 {
	columns := u.columnOrder(t.Vars)
	switch {
	case t.Rows() == 0:
		return u.leaf(t.Default)
	case t.Rows() == 1:
		return t.unfoldRow(u, columns, 0, u.leaf(t.Default))
	case slices.Contains(t.Cells, Any):
		u.unmatched = u.addNode(Node{Var: Leaf})
		return u.apply(opFirst, t.unfoldOverlapping(u, columns, 0, t.Rows()), u.leaf(t.Default))
	}
	rows := u.push(t.Rows())
	for i := range rows {
		rows[i] = int32(i)
	}
	return t.unfoldTrie(u, columns, rows, u.leaf(t.Default))
}

// unfoldRow builds the path of one row; all other assignments lead to otherwise.
func (t *Table) unfoldRow(u *Unfolder, columns []int, row int, otherwise int32) int32 {
	cells, value := t.Row(row)
	node := u.leaf(value)
	for _, column := range slices.Backward(columns) {
		if cells[column] == Any {
			continue
		}
		children := u.pushChildren(t.Vars[column])
		for x := range children {
			children[x] = otherwise
		}
		children[cells[column]] = node
		node = u.popNode(t.Vars[column], children)
	}
	return node
}

// unfoldOverlapping merges rows with wildcards by halves, earlier rows first.
func (t *Table) unfoldOverlapping(u *Unfolder, columns []int, from, to int) int32 {
	if to-from == 1 {
		return t.unfoldRow(u, columns, from, u.unmatched)
	}
	middle := (from + to) / 2
	return u.apply(opFirst, t.unfoldOverlapping(u, columns, from, middle), t.unfoldOverlapping(u, columns, middle, to))
}

// unfoldTrie is a radix sort of rows without wildcards, most significant column
// first, that makes a node of each group on its way back.
func (t *Table) unfoldTrie(u *Unfolder, columns []int, rows []int32, otherwise int32) int32 {
	if len(rows) == 1 || len(columns) == 0 {
		return t.unfoldRow(u, columns, int(rows[0]), otherwise)
	}
	column, width := columns[0], len(t.Vars)
	children := u.pushChildren(t.Vars[column])
	clear(children)
	for _, row := range rows {
		children[t.Cells[int(row)*width+column]]++
	}
	var start int32
	for x, count := range children {
		children[x], start = start, start+count
	}
	sorted := u.push(len(rows))
	for _, row := range rows {
		next := &children[t.Cells[int(row)*width+column]]
		sorted[*next] = row
		*next++
	}
	copy(rows, sorted)
	u.pop(sorted)
	start = 0
	for x, end := range children {
		children[x] = otherwise
		if end > start {
			children[x] = t.unfoldTrie(u, columns[1:], rows[start:end], otherwise)
		}
		start = end
	}
	return u.popNode(t.Vars[column], children)
}
