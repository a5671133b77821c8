package network

import (
	"fmt"
	"math"
	"slices"
)

// An Op is an operator of an [Expr]. Truth values are the integers 0 and 1, and
// an operand that should be one is true unless it is 0.
type Op uint8

// The operators. Division by zero and a negative exponent have no value, and
// make the nearest comparison around them false.
const (
	And     Op = iota // any number of operands
	Or                // any number
	Xor               // any number: an odd number of them hold
	Add               // any number
	Mul               // any number
	Min               // at least one
	Max               // at least one
	Not               // one
	Neg               // one
	Abs               // one
	Implies           // two, as have all below but If
	Iff
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	Sub
	Div // rounds towards zero
	Mod // has the sign of the dividend
	Pow
	If // a condition, the result if it holds, and the result if not

	opInt
	opIs
	opNumber
	opFirst // for graphs only
)

func (op Op) isAssociative() bool { return op <= Max }
func (op Op) isConnective() bool  { return op == And || op == Or || op == Xor }
func (op Op) isComparison() bool  { return op == Eq || op == Ne || op == Lt || op == Le }

// accepts reports whether op takes that many operands.
func (op Op) accepts(operands int) bool {
	switch {
	case op < Min:
		return true
	case op <= Max:
		return operands > 0
	case op <= Abs:
		return operands == 1
	case op == If:
		return operands == 3
	}
	return op < If && operands == 2
}

// An Expr is an integer or Boolean expression over the variables of a network.
// It is immutable, and may be an operand of many others.
type Expr struct {
	op       Op
	operands []*Expr
	variable int
	constant int64   // of opInt; the value that opIs tests
	numbers  []int64 // of opNumber

	// magnitude bounds every result on the way to this one, however sums and
	// products are regrouped.
	magnitude float64
}

// maxMagnitude leaves room to subtract any two results in an int64.
const maxMagnitude = 1 << 61

// Int returns a constant.
func Int(k int64) *Expr { return &Expr{op: opInt, constant: k, magnitude: math.Abs(float64(k))} }

// Is returns the condition that variable v has the value with that index.
func Is(v, value int) *Expr {
	return &Expr{op: opIs, variable: v, constant: int64(value), magnitude: 1}
}

// Number returns the integer that numbers lists for the value of variable v.
func Number(v int, numbers []int64) *Expr {
	e := &Expr{op: opNumber, variable: v, numbers: numbers}
	for _, k := range numbers {
		e.magnitude = max(e.magnitude, math.Abs(float64(k)))
	}
	return e
}

// Apply returns op applied to the operands. It panics if op takes more or fewer.
func Apply(op Op, operands ...*Expr) *Expr {
	if !op.accepts(len(operands)) {
		panic(fmt.Sprintf("network: Apply: operator %d does not take %d operands", op, len(operands)))
	}
	operands = slices.Clone(operands)
	switch op {
	case Not:
		return Apply(Xor, operands[0], Int(1))
	case Neg:
		return Apply(Mul, operands[0], Int(-1))
	case Implies:
		return Apply(Or, Apply(Not, operands[0]), operands[1])
	case Iff:
		return Apply(Xor, operands[0], operands[1], Int(1))
	case Gt:
		return Apply(Lt, operands[1], operands[0])
	case Ge:
		return Apply(Le, operands[1], operands[0])
	case Sub:
		return Apply(Add, operands[0], Apply(Neg, operands[1]))
	case And, Or, Xor:
		for i, operand := range operands {
			operands[i] = operand.truth()
		}
	case If:
		operands[0] = operands[0].truth()
	}
	if op.isAssociative() && len(operands) == 1 {
		return operands[0]
	}
	if len(operands) == 0 {
		return Int(number(op == And || op == Mul))
	}
	return &Expr{op: op, operands: operands, magnitude: magnitude(op, operands)}
}

// truth returns e as a truth value, which is always defined.
func (e *Expr) truth() *Expr {
	switch {
	case e.op == opInt:
		return Int(number(e.constant != 0))
	case e.op == opIs, e.op.isConnective(), e.op.isComparison():
		return e
	}
	return Apply(Ne, e, Int(0))
}

func magnitude(op Op, operands []*Expr) float64 {
	largest, sum, product := 0.0, 0.0, 1.0
	for _, operand := range operands {
		largest = max(largest, operand.magnitude)
		sum += operand.magnitude
		product *= max(1, operand.magnitude)
	}
	switch {
	case largest > maxMagnitude:
		return largest
	case op.isConnective(), op.isComparison():
		return 1
	case op == Add:
		return sum
	case op == Mul:
		return product
	case op == Pow:
		return math.Pow(max(1, operands[0].magnitude), operands[1].magnitude)
	}
	return largest
}

func number(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}

// undefined is the result of a division by zero. No other result is that large.
const undefined = math.MinInt64

// compute applies an operator that Apply does not rewrite, other than If. Abs ignores b.
func compute(op Op, a, b int64) int64 {
	if a == undefined || b == undefined {
		if op.isComparison() {
			return 0
		}
		return undefined
	}
	switch op {
	case And:
		return a & b
	case Or:
		return a | b
	case Xor:
		return a ^ b
	case Add:
		return a + b
	case Mul:
		return a * b
	case Min:
		return min(a, b)
	case Max:
		return max(a, b)
	case Abs:
		return max(a, -a)
	case Eq:
		return number(a == b)
	case Ne:
		return number(a != b)
	case Lt:
		return number(a < b)
	case Le:
		return number(a <= b)
	}
	switch {
	case op == Div && b != 0:
		return a / b
	case op == Mod && b != 0:
		return a % b
	case op == Pow && b >= 0:
		power := int64(1)
		for ; b > 0; a, b = a*a, b/2 {
			if b%2 == 1 {
				power *= a
			}
		}
		return power
	}
	return undefined
}
