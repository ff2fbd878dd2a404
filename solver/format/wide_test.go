package format_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Work that grew with the square of the columns would take many minutes on these.
func TestVeryWideSheetsAreRefusedWithoutStalling(t *testing.T) {
	t.Parallel()
	const columns = 100_000
	for name, c := range map[string]struct{ first, heading, cell string }{
		"lists":            {"Name", ",Supply", ",1"},
		"lists with names": {"Name", ",Name,Supply", ",a,1"},
		"lists with signs": {"Name", ",,Supply", ",<=,1"},
		"no headings":      {"Name,Latitude", ",", ",1"},
	} {
		row := "a" + strings.Repeat(",1", strings.Count(c.first, ",")) + strings.Repeat(c.cell, columns) + "\n"
		text := c.first + strings.Repeat(c.heading, columns) + "\n" + row + "b" + row
		_, err := format.Read(t.Context(), format.Options{}, format.File{Name: "wide.csv", Content: strings.NewReader(text)})
		if _, refused := errors.AsType[*format.Error](err); !refused {
			t.Errorf("%s: %v", name, err)
		}
	}
}
