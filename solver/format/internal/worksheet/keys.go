package worksheet

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Key is the number of an [intake.Key]. The finders and the audit all match names, and with numbers
// none of them has to index a hundred thousand names for itself.
type Key int32

// Keys numbers the keys of the names on some sheets, from 1.
type Keys struct {
	numbers  intake.KeyMap[Key]
	foreseen int
	memory   *intake.Share
}

// KeysOf has some sheets share their keys. Any that they had before no longer hold, unless they shared those.
func KeysOf(sheets []*Sheet, memory *intake.Share) *Keys {
	differs := func(s *Sheet) bool { return s.keys != sheets[0].keys }
	if len(sheets) > 0 && sheets[0].keys != nil && !slices.ContainsFunc(sheets, differs) {
		sheets[0].keys.memory = memory
		return sheets[0].keys
	}
	keys, texts := &Keys{memory: memory}, 0
	for _, s := range sheets {
		s.keys, s.keyOf, texts = keys, CellMap[Key]{}, texts+len(s.meanings)
	}
	const mostForeseen = 1 << 17 // more texts than these are seldom all names
	keys.foreseen = min(texts, mostForeseen) + 1
	keys.numbers.Grow(keys.foreseen)
	return keys
}

// Keys returns those that [KeysOf] has given the sheet.
func (s *Sheet) Keys() *Keys { return s.keys }

// Len returns one more than the highest key so far.
func (k *Keys) Len() int { return k.numbers.Len() + 1 }

// Room returns how long an array for each key had best be, as more keys may come.
func (k *Keys) Room() int { return max(k.Len(), k.foreseen) }

// Of returns a name's key.
func (k *Keys) Of(name string) Key {
	const bytesPerKey = 200 // with what its users keep for it
	key, isNew := k.numbers.Entry(name)
	if isNew {
		*key = Key(k.numbers.Len())
		k.memory.Hold(bytesPerKey + 2*len(name))
	}
	return *key
}

// Key returns the key of the name in a cell, once [KeysOf] has been called.
func (s *Sheet) Key(c Cell) Key {
	if key := *s.keyOf.Entry(c); key != 0 {
		return key
	}
	// Texts that came together lie together in memory, and their keys will be asked for too.
	const together = 64
	if first := int(c.payload()) &^ (together - 1); c.tag() == tagText {
		for i := first; i < min(first+together, len(s.meanings)); i++ {
			if cell := Cell(i) << tagBits; cell == c || s.meanings[i].kind == Text && *s.keyOf.Entry(cell) == 0 {
				*s.keyOf.Entry(cell) = s.keys.Of(words.Unescape(s.text(i).clean))
			}
		}
	} else {
		*s.keyOf.Entry(c) = s.keys.Of(s.Text(c))
	}
	return *s.keyOf.Entry(c)
}

// TextKey is [Sheet.Key] for the text as it stands, with any apostrophe before it.
func (s *Sheet) TextKey(c Cell) Key {
	if s.hasEscapes && strings.HasPrefix(s.Text(c), "'") {
		return s.keys.Of(s.Text(c))
	}
	return s.Key(c)
}

// KeyIndex maps some keys to numbers. Any other has 0.
type KeyIndex struct {
	// dense serves if a fair share of all the keys is expected.
	dense  []int32
	sparse map[Key]int32
}

// NewIndex returns an empty index for up to so many keys.
func (k *Keys) NewIndex(expected int) *KeyIndex {
	const bytesPerKey = 64
	k.memory.Hold(bytesPerKey * min(expected, k.Room()/16))
	if 16*expected < k.Room() {
		return &KeyIndex{sparse: map[Key]int32{}}
	}
	return &KeyIndex{dense: make([]int32, k.Room())}
}

// Get returns a key's number.
func (x *KeyIndex) Get(key Key) int {
	if int(key) < len(x.dense) {
		return int(x.dense[key])
	}
	return int(x.sparse[key])
}

// Set gives a key a number.
func (x *KeyIndex) Set(key Key, number int) {
	if x.sparse != nil {
		x.sparse[key] = int32(number)
		return
	}
	if int(key) >= len(x.dense) {
		x.dense = append(x.dense, make([]int32, 2*int(key)-len(x.dense))...)
	}
	x.dense[key] = int32(number)
}
