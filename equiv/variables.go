package equiv

import (
	"errors"
	"slices"

	"github.com/ddtool/dd/model/network"
)

// matchVariables gives both sides the same names, and lists their variables.
func (d *diagramCheck) matchVariables() error {
	own := [2][]network.Variable{d.sides[0].Variables(), d.sides[1].Variables()}
	for _, m := range d.sides {
		if m.Circuit != nil && len(m.Circuit.Latches) > 0 {
			return errors.New("a circuit with latches can be compared only with a circuit, a formula or an expression")
		}
	}
	if d.ByPosition {
		d.names = variableNames(own[0])
		return d.matchPositions(own)
	}
	// The values that an expression mentions are not all that a variable has.
	first := 0
	if d.sides[0].Expr != nil && d.sides[1].Expr == nil {
		first = 1
	}
	d.variables = slices.Clone(own[first])
	for i, partner := range matchNames(variableNames(own[first]), variableNames(own[1-first])) {
		switch v := own[1-first][i]; {
		case partner < 0:
			d.variables = append(d.variables, v)
		case d.sides[first].Expr != nil && !isBoolean(v):
			for k, place := range matchNames(d.variables[partner].Values, v.Values) {
				if place < 0 {
					d.variables[partner].Values = append(slices.Clip(d.variables[partner].Values), v.Values[k])
				}
			}
		}
	}
	d.names = variableNames(d.variables)
	return nil
}

// matchPositions renames the variables of one side: of a network if there is
// one, as its values can be renamed too.
func (d *diagramCheck) matchPositions(own [2][]network.Variable) error {
	if shared := min(len(own[0]), len(own[1])); len(own[0]) != len(own[1]) {
		return &PortError{Inputs: [2][]string{variableNames(own[0][shared:]), variableNames(own[1][shared:])}, ByPosition: true}
	}
	side := 1
	if d.sides[1].Network == nil && (d.sides[0].Network != nil || d.sides[1].Saved() != "") {
		side = 0
	}
	d.variables = own[1-side]
	for i, v := range d.variables {
		if len(v.Values) != len(own[side][i].Values) && d.sides[side].Expr == nil {
			return errors.New("the variables " + own[0][i].Name + " and " + own[1][i].Name + " are in the same position but have different numbers of values")
		}
	}
	m, names := *d.sides[side], variableNames(d.variables)
	switch {
	case m.Network != nil:
		m.Network = &network.Network{Variables: d.variables, Functions: m.Network.Functions, Semantics: m.Network.Semantics, Top: m.Network.Top}
	case m.Formula != nil:
		f := *m.Formula
		f.Names, m.Formula = names, &f
	case m.Circuit != nil:
		c := *m.Circuit
		c.Inputs, m.Circuit = names, &c
	case m.Expr != nil:
		e := *m.Expr
		e.Atoms, m.Expr = slices.Clone(e.Atoms), &e
		places := map[string]int{}
		for i, v := range own[side] {
			places[v.Name] = i
		}
		for i, atom := range e.Atoms {
			e.Atoms[i].Name = names[places[atom.Name]]
		}
	default:
		return errors.New("two saved diagrams can be matched only by name")
	}
	d.sides[side] = &m
	return nil
}
