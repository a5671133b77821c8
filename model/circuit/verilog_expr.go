package circuit

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/ddtool/dd/internal/scanning"
)

// maxWidth bounds a vector; it is the least that the standard lets a tool allow.
const maxWidth = 1 << 16

// An expression is kept as a tree until its context is known, because Verilog
// widens the operands before it applies most operators.
type expression struct {
	op       string // "" for plain bits; "{" for a concatenation; "?" for a choice; else the first operator
	bits     []Signal
	operands []*expression
	joins    []string // joins[i] stands before operands[i+1]; none if op is unary
	width    int
	signed   bool
	nets     bool // the expression can be driven
}

// precedences gives the binary operators of netlists, the tightest highest.
var precedences = map[string]int{
	"||": 1, "&&": 2, "|": 3, "^": 4, "~^": 4, "^~": 4, "&": 5, "==": 6, "!=": 6, "<<": 7, ">>": 7,
}

var behaviouralOperators = []string{"+", "-", "*", "/", "%", "<", ">", ">=", "<=", "<<<", ">>>", "===", "!==", "+:", "-:"}

func constantExpression(bits []Signal) *expression { return &expression{bits: bits, width: len(bits)} }

// enter guards a recursion; the caller undoes it with leave.
func (p *verilogParser) enter() bool {
	if p.depth++; p.depth > scanning.MaxNesting {
		p.failf(p.at, "the nesting is deeper than the limit of %d", scanning.MaxNesting)
	}
	return p.err == nil
}

func (p *verilogParser) leave() { p.depth-- }

func (p *verilogParser) expression() *expression {
	defer p.leave()
	if !p.enter() {
		return constantExpression([]Signal{False})
	}
	e := p.binary(1)
	p.refuseArithmetic()
	if !p.accept("?") {
		return e
	}
	then := p.expression()
	p.expect(":")
	otherwise := p.expression()
	return &expression{op: "?", operands: []*expression{e, then, otherwise},
		width: max(then.width, otherwise.width), signed: then.signed && otherwise.signed}
}

func (p *verilogParser) refuseArithmetic() {
	if p.kind == symbolToken && slices.Contains(behaviouralOperators, p.text) {
		p.behavioural(p.at, "the operator "+p.text)
	}
}

func (p *verilogParser) precedence() int {
	if p.kind != symbolToken {
		return 0
	}
	return precedences[p.text]
}

// binary reads operators of the given precedence or tighter. A run of one
// precedence becomes one node, so that its length is not a depth.
func (p *verilogParser) binary(least int) *expression {
	e := p.unary()
	for level := p.precedence(); level >= least; level = p.precedence() {
		run := &expression{op: p.text, operands: []*expression{e}, width: e.width, signed: e.signed}
		for p.precedence() == level {
			run.joins = append(run.joins, p.text)
			p.advance()
			operand := p.binary(level + 1)
			if run.operands = append(run.operands, operand); level != precedences["<<"] {
				run.width, run.signed = max(run.width, operand.width), run.signed && operand.signed
			}
		}
		if level <= precedences["&&"] || level == precedences["=="] {
			run.width, run.signed = 1, false
		}
		e = run
	}
	return e
}

var unaryOperators = []string{"~", "!", "&", "|", "^", "~&", "~|", "~^", "^~"}

func (p *verilogParser) unary() *expression {
	if p.kind != symbolToken || !slices.Contains(unaryOperators, p.text) {
		return p.primary()
	}
	defer p.leave()
	e := &expression{op: p.text, width: 1}
	p.enter()
	p.advance()
	operand := p.unary()
	if e.operands = []*expression{operand}; e.op == "~" {
		e.width, e.signed = operand.width, operand.signed
	}
	return e
}

func (p *verilogParser) primary() *expression {
	switch {
	case p.kind == numberToken:
		return p.constant()
	case p.isName():
		return p.reference()
	case p.accept("("):
		e := p.expression()
		p.expect(")")
		return e
	case p.accept("{"):
		return p.concatenation()
	}
	p.refuseArithmetic()
	p.unexpected("a signal or a constant")
	return constantExpression([]Signal{False})
}

// concatenation reads what follows an opening brace.
func (p *verilogParser) concatenation() *expression {
	e := &expression{op: "{", nets: true}
	for more := true; more; more = p.accept(",") {
		part := p.expression()
		times := 1
		if p.accept("{") {
			times = p.integerOf(part)
			if p.enter() {
				part = p.concatenation()
			}
			p.leave()
			e.nets = false
		}
		if e.width += times * part.width; e.width > maxWidth || times < 1 || !p.spend(times) {
			p.failf(p.at, "the width of a concatenation is outside the limits of 1 to %d", maxWidth)
			return constantExpression([]Signal{False})
		}
		e.operands, e.nets = append(e.operands, slices.Repeat([]*expression{part}, times)...), e.nets && part.nets
	}
	p.expect("}")
	return e
}

// reference reads a name, with a bit or a range of bits selected.
func (p *verilogParser) reference() *expression {
	line, name := p.at, p.identifier("a signal")
	if p.is("(") {
		p.behavioural(line, "the call of "+scanning.Quote(name))
	}
	v := p.vectors[name]
	if v == nil {
		v = p.declare(name, vector{}, line) // an implicit wire
	}
	if !p.accept("[") {
		return &expression{bits: v.bits, width: len(v.bits), signed: v.signed, nets: true}
	}
	high := v.offset(p.integer())
	low := high
	if p.accept(":") {
		low = v.offset(p.integer())
	}
	p.expect("]")
	if low < 0 || low > high || high >= len(v.bits) {
		p.failf(line, "the selected bits are not within %s, which is declared as [%d:%d]", scanning.Quote(name), v.left, v.right)
		low, high = 0, 0
	}
	return &expression{bits: v.bits[low : high+1], width: high + 1 - low, nets: true}
}

// integer reads an index or a bound.
func (p *verilogParser) integer() int {
	negative := p.accept("-")
	n, err := strconv.ParseInt(p.text, 10, 32)
	if p.kind == numberToken && err == nil && !strings.HasPrefix(p.rest, "'") {
		p.advance()
		p.refuseArithmetic()
	} else {
		n = int64(p.integerOf(p.expression()))
	}
	if negative {
		n = -n
	}
	return int(n)
}

func (p *verilogParser) integerOf(e *expression) (n int) {
	if e.op != "" || e.nets {
		p.behavioural(p.at, "an index or a count that is not a plain number")
		return 0
	}
	for i, bit := range e.bits {
		if bit == True && i >= 31 {
			p.failf(p.at, "an index or a count is above the limit of 2^31")
		} else if bit == True {
			n |= 1 << i
		}
	}
	return n
}

// constant reads a number such as 12, 'b1 or 8'shf_f.
func (p *verilogParser) constant() *expression {
	line, size, based := p.at, "", "'sd"+p.text
	if p.text[0] == '\'' {
		based = p.text
		p.advance()
	} else if text := p.text; p.peekBase() {
		size, based = text, p.text
		p.advance()
	}
	spelling := strings.NewReplacer("_", "", " ", "", "\t", "").Replace(strings.ToLower(based[1:]))
	spelling, signed := strings.CutPrefix(spelling, "s")
	known := strings.NewReplacer("x", "0", "z", "0", "?", "0").Replace(spelling)
	value, ok := new(big.Int), len(known) > 1 && len(known) <= maxWidth+1
	if ok {
		base := map[byte]int{'b': 2, 'o': 8, 'd': 10, 'h': 16}[known[0]]
		_, ok = value.SetString(known[1:], base)
		ok = ok && base > 0
	}
	width := 32
	if size != "" {
		width, _ = strconv.Atoi(size)
	} else if ok {
		width = max(width, value.BitLen())
	}
	if !ok || width < 1 || width > maxWidth || !p.spend(width) {
		p.failf(line, "the constant %s is malformed, or wider than the limit of %d bits", scanning.Quote(size+based), maxWidth)
		return constantExpression([]Signal{False})
	}
	if known != spelling && !p.warnedOfUnknown {
		p.warnedOfUnknown = true
		p.file.warnf(line, "the values x and z are read as 0")
	}
	e := constantExpression(make([]Signal, width))
	for i := range e.bits {
		e.bits[i] = Signal(value.Bit(i))
	}
	e.signed = signed
	return e
}

// peekBase moves past a number and reports whether it was the size of a based constant.
func (p *verilogParser) peekBase() bool {
	p.advance()
	return p.kind == numberToken && p.text[0] == '\''
}
