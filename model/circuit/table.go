package circuit

import (
	"math/big"
	"math/bits"
)

// tableInputs is the number of inputs whose truth table fits a word.
const tableInputs = 6

// A truthTable has in bit i the value of a function where its inputs spell i.
type truthTable uint64

var inputTables = [tableInputs]truthTable{
	0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
	0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000,
}

func (f truthTable) cofactors(input int) (low, high truthTable) {
	low, high = f&^inputTables[input], f&inputTables[input]
	return low | low<<(1<<input), high | high>>(1<<input)
}

// support has bit i set if f depends on input i.
func (f truthTable) support() (set uint) {
	for i, mask := range inputTables {
		if (f^f>>(1<<i))&^mask != 0 {
			set |= 1 << i
		}
	}
	return set
}

type builtTable struct {
	table  truthTable
	signal Signal
}

// widestTable bounds the inputs of a look-up table, as in ABC.
const widestTable = 15

// lookUpTable builds the function whose value is bit i of table where the
// inputs spell the number i, the first being the lowest bit.
func (n *netlist) lookUpTable(inputs []Signal, table *big.Int) Signal {
	last := len(inputs) - 1
	if len(inputs) <= tableInputs {
		f := truthTable(new(big.Int).And(table, new(big.Int).SetUint64(^uint64(0))).Uint64())
		for i := len(inputs); i < tableInputs; i++ {
			f, _ = f.cofactors(i)
		}
		return n.synthesise(inputs, f)
	}
	low := n.lookUpTable(inputs[:last], table)
	return n.mux(inputs[last], n.lookUpTable(inputs[:last], new(big.Int).Rsh(table, 1<<last)), low)
}

// synthesise builds f from few gates. Mapped netlists list their look-up tables
// minterm by minterm; taken literally those are ten times larger and hide every
// exclusive or, which slows all that is done with the circuit afterwards.
func (n *netlist) synthesise(inputs []Signal, f truthTable) Signal {
	n.built = append(n.built[:0], builtTable{0, False})
	for i, input := range inputs {
		n.built = append(n.built, builtTable{inputTables[i], input})
	}
	var signals [tableInputs]Signal
	copy(signals[:], inputs)
	return n.decompose(signals, f)
}

// decompose takes off an input that enters f through one gate, else joins two
// inputs that only act together, else splits f on an input.
func (n *netlist) decompose(inputs [tableInputs]Signal, f truthTable) Signal {
	for _, b := range n.built {
		if b.table == f || b.table == ^f {
			return b.signal.negatedIf(b.table != f)
		}
	}
	input, cost := f.cheapestSplit()
	if cost > 0 {
		if s, ok := n.joinPair(inputs, f); ok {
			n.built = append(n.built, builtTable{f, s})
			return s
		}
	}
	low, high := f.cofactors(input)
	x := inputs[input]
	var s Signal
	switch {
	case low == ^high:
		s = n.xor(x, n.decompose(inputs, low))
	case cost > 0 && low&^high == 0:
		s = n.or(n.decompose(inputs, low), n.and(x, n.decompose(inputs, high)))
	case cost > 0 && high&^low == 0:
		s = n.or(n.decompose(inputs, high), n.and(x.Not(), n.decompose(inputs, low)))
	default:
		s = n.mux(x, n.decompose(inputs, high), n.decompose(inputs, low))
	}
	n.built = append(n.built, builtTable{f, s})
	return s
}

// cheapestSplit returns the input whose cofactors depend on the fewest inputs.
// The cost is 0 if a single gate takes the input off.
func (f truthTable) cheapestSplit() (input, cost int) {
	cost = 4 * tableInputs
	for set := f.support(); set != 0; set &= set - 1 {
		i := bits.TrailingZeros(set)
		low, high := f.cofactors(i)
		if low == 0 || high == 0 || ^low == 0 || ^high == 0 || low == ^high {
			return i, 0
		}
		if c := bits.OnesCount(low.support()) + bits.OnesCount(high.support()); c < cost {
			input, cost = i, c
		}
	}
	return input, cost
}

// joinPair looks for two inputs that f sees only through one gate, and builds f
// with that gate in the place of the first.
func (n *netlist) joinPair(inputs [tableInputs]Signal, f truthTable) (Signal, bool) {
	for set := f.support(); set != 0; set &= set - 1 {
		i := bits.TrailingZeros(set)
		low, high := f.cofactors(i)
		for others := set & (set - 1); others != 0; others &= others - 1 {
			j := bits.TrailingZeros(others)
			var c [4]truthTable // bit 0 of the index is input j
			c[0], c[1] = low.cofactors(j)
			c[2], c[3] = high.cofactors(j)
			if c[0] == c[3] && c[1] == c[2] {
				return n.substitute(inputs, i, n.xor(inputs[i], inputs[j]), c[0], c[1]), true
			}
			for k := range c {
				if c[k^1] == c[k^2] && c[k^1] == c[k^3] {
					gate := n.and(inputs[i].negatedIf(k&2 == 0), inputs[j].negatedIf(k&1 == 0))
					return n.substitute(inputs, i, gate, c[k^1], c[k]), true
				}
			}
		}
	}
	return False, false
}

// substitute builds "gate ? high : low", where neither depends on input i.
func (n *netlist) substitute(inputs [tableInputs]Signal, i int, gate Signal, low, high truthTable) Signal {
	outer := n.built
	n.built = []builtTable{{inputTables[i], gate}}
	for _, b := range outer {
		if b.table.support()>>i&1 == 0 {
			n.built = append(n.built, b)
		}
	}
	inputs[i] = gate
	s := n.decompose(inputs, low&^inputTables[i]|high&inputTables[i])
	n.built = outer
	return s
}
