package spreadsheet_test

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

func TestAWorkbookStopsAtTheRowWhereItsContextEnds(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	const stopAt = 500
	reached := 0
	err := spreadsheet.WriteXLSX(ctx, io.Discard, spreadsheet.Table{Rows: func(yield func([]spreadsheet.Cell) bool) {
		for reached = 0; reached < 2*stopAt && yield([]spreadsheet.Cell{spreadsheet.Text("a")}); reached++ {
			if reached == stopAt {
				stop()
			}
		}
	}})
	if !errors.Is(err, context.Canceled) || reached != stopAt+1 {
		t.Errorf("it ended at row %d with %v", reached, err)
	}
}

func TestNoTextIsCutShort(t *testing.T) {
	for length, want := range map[int]error{32_767: nil, 32_768: spreadsheet.ErrTextTooLong} {
		rows := [][]spreadsheet.Cell{{spreadsheet.Text(strings.Repeat("é", length))}}
		if err := spreadsheet.WriteXLSX(t.Context(), io.Discard, spreadsheet.Table{Rows: slices.Values(rows)}); !errors.Is(err, want) {
			t.Errorf("%d characters: %v, want %v", length, err, want)
		}
	}
}
