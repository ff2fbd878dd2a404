package problems

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// How much of its sheets a preview holds. A small workbook can fill every cell of a
// thousand sheets with one long text, and a long sheet can have a mark in every row.
const (
	maxDrawnSheets = 40
	maxCellBytes   = 4 << 20
	maxMarkBytes   = 512 << 10
	// bytesPerMark is what a mark takes as JSON, beside its texts.
	bytesPerMark = 100
)

// urgency ranks a mark by how much a reader of the preview needs it, from 0.
func urgency(mark format.Mark) int {
	switch mark.Use {
	case format.UseRecognised:
		return 0
	case format.UseIgnored:
		return 1
	case format.UseUnexplained:
		return 2
	default:
		return 3 // the problem's own ranges, which are few
	}
}

// cutCells keeps the cells of as many sheets as there is room for, those with the most
// urgent marks first.
func cutCells(sheets []format.Sheet) {
	ranks, order := make([]int, len(sheets)), make([]int, len(sheets))
	for i, sheet := range sheets {
		order[i] = i
		for _, mark := range sheet.Marks {
			ranks[i] = max(ranks[i], urgency(mark))
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ranks[b], ranks[a]) })

	room := maxCellBytes
	for drawn, i := range order {
		for _, row := range sheets[i].Cells {
			for _, text := range row {
				room -= len(text) + len(`"",`)
			}
		}
		if room < 0 || drawn >= maxDrawnSheets {
			sheets[i].Cells = nil
		}
	}
}

// cutMarks keeps as many marks as there is room for, the most urgent first, and returns
// how many it left out. Those that stay keep their order, which settles overlaps.
func cutMarks(sheets []format.Sheet) (leftOut int) {
	room := maxMarkBytes
	for rank := urgency(format.Mark{Use: format.UseCosts}); rank >= 0; rank-- {
		for i := range sheets {
			var kept []format.Mark
			for _, mark := range sheets[i].Marks {
				if urgency(mark) == rank {
					if room -= bytesPerMark + len(mark.Range) + len(mark.Meaning); room < 0 {
						leftOut++
						continue
					}
				}
				kept = append(kept, mark)
			}
			sheets[i].Marks = kept
		}
	}
	return leftOut
}
