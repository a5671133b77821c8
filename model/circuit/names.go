package circuit

import (
	"hash/maphash"
	"slices"
)

// A nameTable holds the names of a netlist end to end, and finds its nets by
// name. Unlike a map of strings it allocates nothing for each net, and gives the
// collector nothing to scan (see BenchmarkBench).
type nameTable struct {
	text  []byte
	ends  []int // name i ends here, and begins where the one before ends
	slots []nameSlot
	used  int
	seed  maphash.Seed
}

// A nameSlot is free while its net is False.
type nameSlot struct {
	hash uint32
	name int32
	net  Signal
}

// newNameTable returns a table whose name 0 is empty.
func newNameTable() nameTable {
	return nameTable{ends: []int{0}, slots: make([]nameSlot, 8), seed: maphash.MakeSeed()}
}

func (t *nameTable) at(i int32) []byte {
	if i == 0 {
		return nil
	}
	return t.text[t.ends[i-1]:t.ends[i]]
}

// add stores a name, and returns its number.
func (t *nameTable) add(name []byte) int32 {
	t.text = append(roomy(t.text, len(name)), name...)
	t.ends = append(roomy(t.ends, 1), len(t.text))
	return int32(len(t.ends) - 1)
}

// roomy makes room for more elements by doubling, where append would add a quarter.
func roomy[T any](list []T, more int) []T {
	if len(list)+more <= cap(list) {
		return list
	}
	return slices.Grow(list, len(list)+more)
}

// include stores all names of another table, and returns what that adds to their numbers.
func (t *nameTable) include(other *nameTable) int32 {
	offset := int32(len(t.ends))
	for i := range other.ends {
		t.add(other.at(int32(i)))
	}
	return offset
}

// slot returns the slot of a name. If the name is new, the caller must set the slot's net.
func (t *nameTable) slot(name []byte) *nameSlot {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	hash, mask := uint32(maphash.Bytes(t.seed, name)), uint32(len(t.slots)-1)
	for i := hash; ; i++ {
		s := &t.slots[i&mask]
		if s.net == False {
			s.hash, s.name = hash, t.add(name)
			t.used++
			return s
		}
		if s.hash == hash && string(t.at(s.name)) == string(name) {
			return s
		}
	}
}

func (t *nameTable) grow() {
	old := t.slots
	t.slots = make([]nameSlot, 2*len(old))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		i := s.hash
		for s.net != False && t.slots[i&mask].net != False {
			i++
		}
		if s.net != False {
			t.slots[i&mask] = s
		}
	}
}
