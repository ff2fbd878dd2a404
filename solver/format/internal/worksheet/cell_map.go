package worksheet

import (
	"math/rand/v2"
	"slices"
)

// CellMap maps the cells of one sheet to values, at a fraction of a Go map's time for each row of a
// long list. A cell that was never given one has the zero value. The zero CellMap is empty.
type CellMap[V any] struct {
	texts []V
	// numbers is a hash table with linear probing, at most half full. No number's cell is 0.
	numbers []cellSlot[V]
	count   int
}

type cellSlot[V any] struct {
	cell  Cell
	value V
}

// Entry returns a cell's value, to be read or changed until the next call.
func (m *CellMap[V]) Entry(c Cell) *V {
	if i := uint(c >> tagBits); c.tag() == tagText && i < uint(len(m.texts)) {
		return &m.texts[i]
	}
	return m.otherEntry(c)
}

func (m *CellMap[V]) otherEntry(c Cell) *V {
	if i := int(c.payload()); c.tag() == tagText {
		m.texts = slices.Grow(m.texts, 2*i+1-len(m.texts))
		m.texts = m.texts[:cap(m.texts)]
		return &m.texts[i]
	}
	if 2*m.count == len(m.numbers) {
		old := m.numbers
		m.numbers = make([]cellSlot[V], max(2*len(old), 8))
		for _, slot := range old {
			if slot.cell != 0 {
				*m.slot(slot.cell) = slot
			}
		}
	}
	slot := m.slot(c)
	if slot.cell == 0 {
		slot.cell, m.count = c, m.count+1
	}
	return &slot.value
}

// cellSeed keeps a file from choosing numbers that collide.
var cellSeed = rand.Uint64()

// slot returns the slot that has a number, or else the empty one that would.
func (m *CellMap[V]) slot(c Cell) *cellSlot[V] {
	const golden = 0x9e3779b97f4a7c15
	hash, mask := (uint64(c)^cellSeed)*golden, uint64(len(m.numbers)-1)
	for at := (hash ^ hash>>32) * golden >> 32; ; at++ {
		if slot := &m.numbers[at&mask]; slot.cell == c || slot.cell == 0 {
			return slot
		}
	}
}

// CellSet is a set of the cells of one sheet.
type CellSet struct{ cells CellMap[bool] }

// Add reports whether the cell is new.
func (s *CellSet) Add(c Cell) (isNew bool) {
	has := s.cells.Entry(c)
	isNew, *has = !*has, true
	return isNew
}
