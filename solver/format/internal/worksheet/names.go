package worksheet

import "github.com/hitchcock-solver/hitchcock/solver/format/internal/words"

// Name is that of a site, with its key.
type Name struct {
	Text string
	Key  Key
}

// NameIn returns the name in a cell, once [KeysOf] has been called.
func (s *Sheet) NameIn(c Cell) Name {
	if s.hasEscapes {
		return Name{words.Unescape(s.Text(c)), s.Key(c)}
	}
	return Name{s.Text(c), s.Key(c)}
}

// NameIndex finds lines as an [intake.Index] does, but looks at a name's text only if several lines have its key.
type NameIndex struct {
	// byKey has 1 more than the only line with a key, or sharedKey. The lines with such keys are in exact.
	byKey  *KeyIndex
	exact  map[string]int
	nameOf func(line int) string
}

const sharedKey = -1

// NewNameIndex returns an empty index for about so many lines, whose names it can ask for.
func (k *Keys) NewNameIndex(expected int, nameOf func(line int) string) *NameIndex {
	return &NameIndex{byKey: k.NewIndex(expected), exact: map[string]int{}, nameOf: nameOf}
}

// Add indexes one more line.
func (x *NameIndex) Add(name Name, line int) {
	switch earlier := x.byKey.Get(name.Key); earlier {
	case 0:
		x.byKey.Set(name.Key, line+1)
		return
	case sharedKey:
	default:
		x.byKey.Set(name.Key, sharedKey)
		x.exact[x.nameOf(earlier-1)] = earlier - 1
	}
	x.exact[name.Text] = line
}

// Find returns the line that has the name, or else the only one that has its key.
func (x *NameIndex) Find(name Name) (line int, found bool) {
	if only := x.byKey.Get(name.Key); only != sharedKey {
		return max(only-1, 0), only > 0
	}
	if line, found = x.exact[name.Text]; !found {
		line = sharedKey
	}
	return line, found
}

// SharesKeys reports whether any two lines have the same key.
func (x *NameIndex) SharesKeys() bool { return len(x.exact) > 0 }
