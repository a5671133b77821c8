package circuit

// A primitive is a gate that .bench and Verilog both have built in.
type primitive struct {
	join    func(*netlist, Signal, Signal) Signal // nil for a gate of one input
	negated bool
}

var primitives = map[string]primitive{
	"and": {(*netlist).and, false}, "nand": {(*netlist).and, true},
	"or": {(*netlist).or, false}, "nor": {(*netlist).or, true},
	"xor": {(*netlist).xor, false}, "xnor": {(*netlist).xor, true},
	"buf": {nil, false}, "not": {nil, true},
}

// build adds the gate to n, and overwrites inputs.
func (p primitive) build(n *netlist, inputs []Signal) Signal {
	return n.fold(p.join, inputs).negatedIf(p.negated)
}

// lookUpTable builds the function whose value is bit(i) where the inputs spell
// the number i, the first being the lowest bit.
func (n *netlist) lookUpTable(inputs []Signal, bit func(i int) bool) Signal {
	var expand func(width, first int) Signal
	expand = func(width, first int) Signal {
		if width == 0 {
			return False.negatedIf(bit(first))
		}
		low, high := expand(width-1, first), expand(width-1, first+1<<(width-1))
		if low == high {
			return low
		}
		return n.mux(inputs[width-1], high, low)
	}
	return expand(len(inputs), 0)
}
