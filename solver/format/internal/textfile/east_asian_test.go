package textfile

import (
	"testing"
	"unicode/utf8"
)

func FuzzGuessEastAsian(f *testing.F) {
	f.Add([]byte("\xb1\xb1\xbe\xa9,\xc9\xcf\xba\xa3\n"), true)
	f.Add([]byte("北京,上海\n"), false)
	f.Fuzz(func(t *testing.T, head []byte, whole bool) {
		if guess := guessEastAsian(head, whole); guess != nil && utf8.Valid(head) {
			t.Errorf("UTF-8 is taken for %s", guess.name)
		}
	})
}
