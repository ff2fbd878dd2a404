package intake

import (
	"hash/maphash"
	"slices"
)

// NameMap maps names to values, and keeps them in the order of their arrival. Beside a Go map it
// takes a third of the memory, holds no pointers for the collector to follow, and makes no string of
// a name, which tells where a file has a hundred thousand. The zero value is empty.
type NameMap[V any] struct {
	// slots is a hash table with linear probing, at most half full.
	slots   []nameSlot
	entries []nameEntry[V]
	names   []byte
}

// nameSlot counts the entries from 1, and is empty with 0.
type nameSlot struct{ hash, entry uint32 }

// nameEntry has the name that ends at an index, and starts where the one before it ends.
type nameEntry[V any] struct {
	end   int
	value V
}

var nameSeed = maphash.MakeSeed()

// Len returns the number of names.
func (m *NameMap[V]) Len() int { return len(m.entries) }

// Bytes estimates the memory that the map takes, with what it leaves behind as it grows.
func (m *NameMap[V]) Bytes() int {
	const bytesPerName = 128
	return len(m.entries)*bytesPerName + 3*len(m.names)
}

// Grow makes room for so many more names.
func (m *NameMap[V]) Grow(names int) {
	size := max(len(m.slots), 8)
	for size < 2*(len(m.entries)+names) {
		size *= 2
	}
	if m.entries = slices.Grow(m.entries, names); size == len(m.slots) {
		return
	}
	slots, mask := make([]nameSlot, size), uint32(size-1)
	for _, slot := range m.slots {
		if slot.entry == 0 {
			continue
		}
		at := slot.hash & mask
		for slots[at].entry != 0 {
			at = (at + 1) & mask
		}
		slots[at] = slot
	}
	m.slots = slots
}

func (m *NameMap[V]) name(entry int) []byte {
	start := 0
	if entry > 0 {
		start = m.entries[entry-1].end
	}
	return m.names[start:m.entries[entry].end]
}

// slot returns the slot that has a name, or else the empty one that would.
func (m *NameMap[V]) slot(name []byte, hash uint32) *nameSlot {
	mask := uint32(len(m.slots) - 1)
	for at := hash & mask; ; at = (at + 1) & mask {
		slot := &m.slots[at]
		if slot.entry == 0 || slot.hash == hash && string(m.name(int(slot.entry-1))) == string(name) {
			return slot
		}
	}
}

// Find returns a name's value. Any number of goroutines may call it at once.
func (m *NameMap[V]) Find(name []byte) (value V, found bool) {
	if len(m.entries) == 0 {
		return value, false
	}
	slot := m.slot(name, uint32(maphash.Bytes(nameSeed, name)))
	if slot.entry == 0 {
		return value, false
	}
	return m.entries[slot.entry-1].value, true
}

// FindAll is [NameMap.Find] for many names, though it may miss one whose hash is that of another. A large map is not in
// the cache, so it takes each step for a group of names at once, and their waits for memory overlap.
func (m *NameMap[V]) FindAll(names [][]byte, found func(i int, value V, isFound bool)) {
	var entries [nameGroup]uint32
	var kept [nameGroup][]byte
	var none V
	for first := 0; first < len(names); first += nameGroup {
		group := names[first:min(first+nameGroup, len(names))]
		if len(m.entries) > 0 {
			m.findHashes(group, &entries)
			for i := range group {
				kept[i] = m.name(int(max(entries[i], 1) - 1))
			}
		}
		for i, name := range group {
			if len(kept[i]) != len(name) || len(name) > 0 && kept[i][0] != name[0] {
				entries[i] = 0
			}
		}
		for i, name := range group {
			if entries[i] != 0 && string(kept[i]) == string(name) {
				found(first+i, m.entries[entries[i]-1].value, true)
			} else {
				found(first+i, none, false)
			}
		}
	}
}

const nameGroup = 64

// findHashes finds the first entry that has each name's hash, as a [nameSlot] counts them.
func (m *NameMap[V]) findHashes(names [][]byte, entries *[nameGroup]uint32) {
	var hashes [nameGroup]uint32
	mask := uint32(len(m.slots) - 1)
	for i, name := range names {
		hashes[i] = uint32(maphash.Bytes(nameSeed, name))
	}
	for i := range names {
		entries[i] = m.slots[hashes[i]&mask].entry
	}
	for i := range names {
		for at := hashes[i]; entries[i] != 0 && m.slots[at&mask].hash != hashes[i]; {
			at++
			entries[i] = m.slots[at&mask].entry
		}
	}
}

// Entry returns a name's value, to be read or changed until the next call. A new name gets the zero value.
func (m *NameMap[V]) Entry(name []byte) (value *V, isNew bool) {
	if 2*len(m.entries) == len(m.slots) {
		m.Grow(max(len(m.entries), 4))
	}
	hash := uint32(maphash.Bytes(nameSeed, name))
	slot := m.slot(name, hash)
	if isNew = slot.entry == 0; isNew {
		if len(m.names)+len(name) > cap(m.names) {
			m.names = slices.Grow(m.names, len(name)+len(m.names)/2)
		}
		m.names = append(m.names, name...)
		m.entries = append(m.entries, nameEntry[V]{end: len(m.names)})
		*slot = nameSlot{hash, uint32(len(m.entries))}
	}
	return &m.entries[slot.entry-1].value, isNew
}

// KeyMap is a [NameMap] in which names with the same [Key] are one.
type KeyMap[V any] struct{ NameMap[V] }

// usualKey is the length up to which a key is made on the stack.
const usualKey = 64

// Find returns the value of a name's key.
func (m *KeyMap[V]) Find(name string) (value V, found bool) {
	return m.NameMap.Find(appendKey(make([]byte, 0, usualKey), name))
}

// Has reports whether a name's key is there.
func (m *KeyMap[V]) Has(name string) bool {
	_, found := m.Find(name)
	return found
}

// Entry is [NameMap.Entry] for a name's key.
func (m *KeyMap[V]) Entry(name string) (value *V, isNew bool) {
	return m.NameMap.Entry(appendKey(make([]byte, 0, usualKey), name))
}

// KeySet has names by their keys.
type KeySet = KeyMap[struct{}]
