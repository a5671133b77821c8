package circuit

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/ddtool/dd/internal/scanning"
)

func opensVerilog(line []byte) bool {
	words := bytes.Fields(line)
	// An expression may begin with a variable called "module", but an operator follows that.
	declares := len(words) > 1 && string(words[0]) == "module" && (isWordByte(words[1][0]) || words[1][0] == '\\')
	return declares || beginsWith(line, "`define", "`include", "`ifdef", "`ifndef") || beginsWith(line, harmlessDirectives...)
}

// verilogParser reads the subset of Verilog in which netlists are written.
type verilogParser struct {
	verilogLexer
	moduleState
	modules         library
	order           []*model
	pending         []moduleInstance
	depth           int
	allowance       int
	warnedOfUnknown bool
	clocked         bool // inside an always block
}

// moduleState is what the parser knows of the module that it is in.
type moduleState struct {
	*model
	vectors    map[string]*vector
	initial    map[Signal]bool // the values that registers start with
	attributed map[Signal]bool // the same by attributes, which also serve the cell that drives a net
}

// A vector is a declared net or register; a scalar has the one bit [0:0].
type vector struct {
	left, right int
	signed      bool
	direction   string   // "input", "output" or ""
	bits        []Signal // from the right
}

// offset returns the position of an index in bits.
func (v *vector) offset(index int) int {
	if v.left >= v.right {
		return index - v.right
	}
	return v.right - index
}

func parseVerilog(src *source, data []byte) (*Circuit, error) {
	p := &verilogParser{modules: library{}, allowance: baseAllowance + allowancePerByte*len(data)}
	p.verilogLexer = verilogLexer{file: src, rest: string(scanning.Text(data)), next: 1, token: token{at: 1}}
	p.advance()
	for more := true; more; more = p.kind != endToken {
		p.module()
	}
	for i := 0; i < len(p.pending) && p.err == nil; i++ {
		p.connect(p.pending[i])
	}
	if p.err != nil {
		return nil, p.err
	}
	top, err := p.top()
	if err != nil {
		return nil, err
	}
	return top.flatten()
}

// top returns the module that no other contains; of several, the largest.
func (p *verilogParser) top() (*model, error) {
	used := map[*model]bool{}
	for _, m := range p.order {
		if err := m.measure(0); err != nil {
			return nil, err
		}
		for _, inst := range m.instances {
			used[inst.model] = true
		}
	}
	roots := slices.DeleteFunc(p.order, func(m *model) bool { return used[m] })
	top := slices.MaxFunc(roots, func(a, b *model) int { return a.flatSize - b.flatSize })
	if len(roots) > 1 {
		p.file.warnf(top.titleLine, "%d modules could be the top; the largest, %s, is taken", len(roots), scanning.Quote(top.title))
	}
	return top, nil
}

func (p *verilogParser) module() {
	line := p.at
	p.expect("module")
	p.moduleState = moduleState{newModel(p.file, p.identifier("the name of a module"), line), map[string]*vector{}, map[Signal]bool{}, map[Signal]bool{}}
	p.fail(p.modules.add(p.model))
	p.order = append(p.order, p.model)
	if p.is("#") {
		p.behavioural(line, "a parameter")
	}
	names := p.portList()
	p.expect(";")
	for p.err == nil && !p.accept("endmodule") {
		p.item()
	}
	for _, name := range names {
		p.finishPort(name, line)
	}
	for i, l := range p.latches {
		value, known := p.initial[l.current]
		if !known {
			value, known = p.attributed[l.current]
		}
		p.latches[i].init, p.latches[i].uninitialised = value, !known
	}
	for net, value := range p.initial {
		if x := &p.nodes[net.Node()]; x.kind == undriven { // a register that nothing changes
			x.kind, x.a = wire, False.negatedIf(value)
		}
	}
}

// portList reads the list after the name of a module, with or without directions.
func (p *verilogParser) portList() (names []string) {
	if !p.accept("(") || p.accept(")") {
		return nil
	}
	var shape vector
	for more := true; more; more = p.accept(",") {
		if p.is("input") || p.is("output") || p.is("inout") {
			shape = p.shape()
		}
		names = append(names, p.text)
		if shape.direction == "" {
			p.identifier("the name of a port")
		} else {
			p.declarator(shape, shape.direction == "output")
		}
	}
	p.expect(")")
	return names
}

func (p *verilogParser) finishPort(name string, line int) {
	v := p.vectors[name]
	if _, repeated := p.ports[name]; repeated || v == nil || v.direction == "" {
		p.failf(line, "port %s must be listed once and declared as an input or an output", scanning.Quote(name))
		return
	}
	p.addPort(name, port{v.bits, v.direction == "output", v.signed})
	for _, bit := range v.bits {
		if v.direction == "output" {
			p.addOutput(bit)
		} else {
			p.fail(p.addInput(bit, p.line(bit)))
		}
	}
}

var behaviouralKeywords = strings.Fields(`parameter localparam defparam genvar generate integer real time event function
	task for while case casez casex if always_comb always_ff always_latch typedef`)

func (p *verilogParser) item() {
	keyword := ""
	if p.kind == wordToken {
		keyword = p.text
	}
	switch keyword {
	case "input", "output", "inout", "wire", "reg", "logic", "tri", "supply0", "supply1":
		p.declaration()
	case "assign":
		p.advance()
		p.skipDelay()
		p.list(func() {
			line, nets := p.at, p.target()
			p.expect("=")
			p.assign(nets, p.expression(), line)
		})
	case "always":
		p.always()
	case "initial":
		p.advance()
		p.statement(True, p.setInitial)
	case "module":
		p.unexpected(`"endmodule"`)
	default:
		if gate, known := primitives[keyword]; known {
			p.advance()
			p.skipDelay()
			p.list(func() { p.gateInstance(gate) })
		} else if slices.Contains(behaviouralKeywords, keyword) {
			p.behavioural(p.at, scanning.Quote(keyword))
		} else {
			p.moduleInstances()
		}
	}
}

// list reads elements between commas, and the closing semicolon.
func (p *verilogParser) list(element func()) {
	for more := true; more; more = p.accept(",") {
		element()
	}
	p.expect(";")
}

// skipDelay skips "#1", "#0.5" or "#(1, 2)".
func (p *verilogParser) skipDelay() {
	if !p.accept("#") {
		return
	}
	if p.accept("(") {
		for p.kind != endToken && !p.accept(")") {
			p.advance()
		}
	} else if p.advance(); p.accept(".") {
		p.advance()
	}
}

// shape reads the words of a declaration that come before the names.
func (p *verilogParser) shape() (shape vector) {
	if p.is("inout") {
		p.failf(p.at, "inout ports are not supported")
	}
	if p.is("input") || p.is("output") {
		shape.direction = p.identifier("a direction")
	}
	_ = p.accept("wire") || p.accept("reg") || p.accept("logic") || p.accept("tri")
	shape.signed = p.accept("signed")
	if p.accept("[") {
		shape.left = p.integer()
		p.expect(":")
		shape.right = p.integer()
		p.expect("]")
	}
	return shape
}

func (p *verilogParser) declaration() {
	if high := p.accept("supply1"); high || p.accept("supply0") {
		p.list(func() {
			line := p.at
			p.assign(p.declarator(vector{}, false).bits, constantExpression([]Signal{False.negatedIf(high)}), line)
		})
		return
	}
	isRegister := p.is("reg") || p.is("logic") || p.is("output")
	init, shape := p.initAttributeValue(), p.shape()
	p.list(func() {
		if v := p.declarator(shape, isRegister); init != nil {
			for i, value := range p.valueOf(init, len(v.bits)) {
				p.attributed[v.bits[i]] = value == True
			}
		}
	})
}

// declarator reads a name and its value, which for a register is the initial one.
func (p *verilogParser) declarator(shape vector, isRegister bool) *vector {
	line := p.at
	v := p.declare(p.identifier("a name"), shape, line)
	if p.is("[") {
		p.behavioural(line, "a memory")
	}
	if !p.accept("=") {
		return v
	}
	if e := p.expression(); isRegister {
		for i, value := range p.valueOf(e, len(v.bits)) {
			p.setInitial(v.bits[i], value, True)
		}
	} else {
		p.assign(v.bits, e, line)
	}
	return v
}

// declare makes a vector, or adds to what is known of it: a port is often declared again as a wire.
func (p *verilogParser) declare(name string, shape vector, line int) *vector {
	if v := p.vectors[name]; v != nil {
		if v.left != shape.left || v.right != shape.right || v.direction != "" && shape.direction != "" {
			p.failf(line, "%s was already declared or used in another way, on line %d", scanning.Quote(name), p.line(v.bits[0]))
		}
		v.direction, v.signed = max(v.direction, shape.direction), v.signed || shape.signed
		return v
	}
	width, step := shape.left-shape.right+1, 1
	if shape.left < shape.right {
		width, step = shape.right-shape.left+1, -1
	}
	if width > maxWidth || !p.spend(width*(1+len(name)/16)) {
		p.failf(line, "%s is wider than the limit of %d bits", scanning.Quote(name), maxWidth)
		width = 1
	}
	shape.bits = make([]Signal, width)
	for i := range shape.bits {
		bitName := name
		if width > 1 {
			bitName += "[" + strconv.Itoa(shape.right+i*step) + "]"
		}
		shape.bits[i] = p.newNet(bitName, line)
	}
	p.vectors[name] = &shape
	return &shape
}

// target reads the left side of an assignment.
func (p *verilogParser) target() []Signal {
	line := p.at
	return p.netsOf(p.primary(), line)
}

func (p *verilogParser) netsOf(e *expression, line int) []Signal {
	if !e.nets {
		p.failf(line, "only nets, their bits and their concatenations can be driven")
	}
	return p.valueOf(e, e.width)
}

func (p *verilogParser) assign(nets []Signal, e *expression, line int) {
	for i, value := range p.valueOf(e, len(nets)) {
		if p.err == nil {
			p.fail(p.drive(nets[i], value, line))
		}
	}
}
