package problems

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestAPreviewKeepsWhatMattersOfManySheetsAndMarks(t *testing.T) {
	t.Parallel()
	const totals = 50_000
	sheets := slices.Repeat([]format.Sheet{{Cells: [][]string{{"1"}}}}, 2*maxDrawnSheets)
	sheets[0].Marks = slices.Repeat([]format.Mark{{Range: "A99999", Row: 99_998, Rows: 1, Columns: 1, Use: format.UseRecognised, Meaning: "a total"}}, totals)
	last := &sheets[len(sheets)-1]
	last.Marks = []format.Mark{{Use: format.UseUnexplained}, {Use: format.UseCosts}}

	cutCells(sheets)
	leftOut := cutMarks(sheets)
	if last.Cells == nil || len(last.Marks) != 2 || last.Marks[0].Use != format.UseUnexplained {
		t.Errorf("the sheet that matters is now %+v", *last)
	}
	if sheets[maxDrawnSheets].Cells != nil || leftOut+len(sheets[0].Marks) != totals {
		t.Errorf("too many sheets are drawn, or %d and %d marks are not all", leftOut, len(sheets[0].Marks))
	}
	if stored, err := json.Marshal(sheets); err != nil || len(stored) > maxMarkBytes {
		t.Errorf("the sheets take %d bytes: %v", len(stored), err)
	}
}
