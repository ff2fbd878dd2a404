package start

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSelectorKeepsEveryKeyWithinItsBounds(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		size, room := r.IntN(200), 2+r.IntN(40)
		s := selector{after: key(r.IntN(50)), bound: noKey, keys: make([]key, 0, room)}
		for _, k := range r.Perm(size) {
			s.add(key(k), &sorter{})
		}
		var want []key
		for k := s.after + 1; k < key(size) && k <= s.bound; k++ {
			want = append(want, k)
		}
		if slices.Sort(s.keys); !slices.Equal(s.keys, want) {
			t.Fatalf("kept %v, want %v", s.keys, want)
		}
		if least := min(room/2, size-int(s.after)-1); len(s.keys) < least || cap(s.keys) != room {
			t.Fatalf("kept %d keys in room for %d, want at least %d in room for %d", len(s.keys), cap(s.keys), least, room)
		}
	}
}
