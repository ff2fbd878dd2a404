package solver

import (
	"hash/maphash"
	"math/bits"
)

// nameSet finds a repeated name among some lines or sites. It keeps only their positions, in a hash
// table with linear probing, and so takes a quarter of a map's memory.
type nameSet struct {
	// slots has 1 more than each position.
	slots  []int32
	nameOf func(position int) string
}

var nameSeed = maphash.MakeSeed()

func newNameSet(size int, nameOf func(position int) string) nameSet {
	return nameSet{make([]int32, 2<<bits.Len(uint(size))), nameOf}
}

// add returns the position that has the name already, if any does.
func (s nameSet) add(name string, position int) (earlier int, isTaken bool) {
	for at := maphash.String(nameSeed, name); ; at++ {
		slot := &s.slots[at&uint64(len(s.slots)-1)]
		if *slot == 0 {
			*slot = int32(position) + 1
			return 0, false
		} else if s.nameOf(int(*slot)-1) == name {
			return int(*slot) - 1, true
		}
	}
}
