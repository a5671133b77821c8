package circuit

import "strings"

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

// yosysGates are the combinational cells of Yosys: their input pins, each one
// letter, and the function on pin Y.
var yosysGates = map[string]struct {
	pins  string
	build func(n *netlist, in []Signal) Signal
}{
	"BUF": {"A", primitives["buf"].build}, "NOT": {"A", primitives["not"].build},
	"AND": {"AB", primitives["and"].build}, "NAND": {"AB", primitives["nand"].build},
	"OR": {"AB", primitives["or"].build}, "NOR": {"AB", primitives["nor"].build},
	"XOR": {"AB", primitives["xor"].build}, "XNOR": {"AB", primitives["xnor"].build},

	"ANDNOT": {"AB", func(n *netlist, in []Signal) Signal { return n.and(in[0], in[1].Not()) }},
	"ORNOT":  {"AB", func(n *netlist, in []Signal) Signal { return n.or(in[0], in[1].Not()) }},
	"MUX":    {"ABS", func(n *netlist, in []Signal) Signal { return n.mux(in[2], in[1], in[0]) }},
	"NMUX":   {"ABS", func(n *netlist, in []Signal) Signal { return n.mux(in[2], in[1], in[0]).Not() }},
	"AOI3":   {"ABC", func(n *netlist, in []Signal) Signal { return n.or(n.and(in[0], in[1]), in[2]).Not() }},
	"OAI3":   {"ABC", func(n *netlist, in []Signal) Signal { return n.and(n.or(in[0], in[1]), in[2]).Not() }},
	"AOI4":   {"ABCD", func(n *netlist, in []Signal) Signal { return n.or(n.and(in[0], in[1]), n.and(in[2], in[3])).Not() }},
	"OAI4":   {"ABCD", func(n *netlist, in []Signal) Signal { return n.and(n.or(in[0], in[1]), n.or(in[2], in[3])).Not() }},
}

// yosysFlipFlops are the synchronous flip-flops of Yosys. The letters that end
// the name of a cell give, in this order, the polarity of the Clock, of the
// Reset, the Value after reset, and the polarity of the Enable.
var yosysFlipFlops = map[string]string{"FF": "", "DFF": "C", "DFFE": "CE", "SDFF": "CRV", "SDFFE": "CRVE", "SDFFCE": "CRVE"}

// yosysCell returns the model of a cell such as $_NAND_ or $_SDFFE_PP0P_, or
// nil if there is none.
func yosysCell(src *source, name string, line int) *model {
	rest, isCell := strings.CutPrefix(name, "$_")
	kind, letters, _ := strings.Cut(strings.TrimSuffix(rest, "_"), "_")
	gate, isGate := yosysGates[kind]
	roles, isFlipFlop := yosysFlipFlops[kind]
	if !isCell || !isGate && !isFlipFlop || len(letters) != len(roles) || strings.Trim(letters, "PN01") != "" {
		return nil
	}
	m := newModel(src, name, line)
	pin := func(name string, kind nodeKind) Signal {
		net := m.newNet(name, line)
		m.nodes[net.Node()].kind = kind
		m.addPort(name, port{bits: []Signal{net}, output: name == "Y" || name == "Q"})
		return net
	}
	if isGate {
		var inputs []Signal
		for _, letter := range gate.pins {
			inputs = append(inputs, pin(string(letter), leaf))
		}
		value := gate.build(m.netlist, inputs)
		y := pin("Y", wire)
		m.nodes[y.Node()].a = value
		return m
	}
	control := map[rune]Signal{'C': False, 'R': False, 'E': True}
	for i, role := range roles {
		if role == 'V' {
			control[role] = False.negatedIf(letters[i] == '1')
		} else {
			control[role] = pin(string(role), leaf).negatedIf(letters[i] == 'N')
		}
	}
	d, q := pin("D", leaf), pin("Q", leaf)
	reset := control['R']
	if kind == "SDFFCE" {
		reset = m.and(reset, control['E'])
	}
	next := m.mux(reset, control['V'], m.mux(control['E'], d, q))
	m.latches = append(m.latches, netLatch{current: q, next: next, clock: control['C'], uninitialised: true})
	return m
}
