package textfile

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestRepairerKeepsLettersThatAReadCuts(t *testing.T) {
	const given, want = "Zürich,€,𝄞,caf\xe9,\xe2\x82", "Zürich,€,𝄞,café,â‚"
	for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
		if err := iotest.TestReader(newRepairer(wrap(strings.NewReader(given)), nil), []byte(want)); err != nil {
			t.Error(err)
		}
		if got, err := io.ReadAll(newRepairer(wrap(strings.NewReader(given)), nil)); string(got) != want || err != nil {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	}
}
