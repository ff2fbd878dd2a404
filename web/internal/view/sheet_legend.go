package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// legendEntry says where on a sheet one use is.
type legendEntry struct {
	Use   format.Use
	Parts []legendPart
}

// legendPart is the ranges that share a use and a meaning.
type legendPart struct {
	Meaning string
	Ranges  []string
}

// legendOrder has first what most needs a look.
var legendOrder = []format.Use{
	format.UseUnexplained, format.UseIgnored, format.UseCosts, format.UseSupply, format.UseDemand,
	format.UseOther, format.UseNames, format.UseRecognised,
}

var useLabels = map[format.Use]string{format.UseUnexplained: "Not understood", format.UseOther: "Also used"}

func useLabel(use format.Use) string { return cmp.Or(useLabels[use], numfmt.Capitalised(string(use))) }

// addedMeaning returns what a mark's meaning adds to its use: nothing for "cost" among the costs.
func addedMeaning(mark format.Mark) string {
	if use := string(mark.Use); mark.Meaning == use || mark.Meaning+"s" == use {
		return ""
	}
	return strings.TrimPrefix(mark.Meaning, string(mark.Use)+", ")
}

func markInWords(mark format.Mark) string {
	return strings.TrimSuffix(useLabel(mark.Use)+": "+addedMeaning(mark), ": ")
}

// legends lists the marks that are drawn, at least in part, and those that are not.
func (d sheetDrawing) legends() (drawn, beyond []legendEntry) {
	var inside, outside []format.Mark
	for _, mark := range d.Marks {
		if mark.Row < len(d.Cells) && mark.Column < d.width {
			inside = append(inside, mark)
		} else {
			outside = append(outside, mark)
		}
	}
	return legendOf(inside), legendOf(outside)
}

func legendOf(marks []format.Mark) (entries []legendEntry) {
	for _, use := range legendOrder {
		entry := legendEntry{Use: use}
		for _, mark := range marks {
			if mark.Use == use {
				entry.add(mark)
			}
		}
		if entry.Parts != nil {
			entries = append(entries, entry)
		}
	}
	return entries
}

func (e *legendEntry) add(mark format.Mark) {
	meaning := addedMeaning(mark)
	at := slices.IndexFunc(e.Parts, func(part legendPart) bool { return part.Meaning == meaning })
	if at < 0 {
		at, e.Parts = len(e.Parts), append(e.Parts, legendPart{Meaning: meaning})
	}
	// The legend stands under its sheet's name.
	cells := mark.Range[strings.LastIndexByte(mark.Range, '!')+1:]
	e.Parts[at].Ranges = append(e.Parts[at].Ranges, cells)
}

func (p legendPart) rangesInWords() string {
	const most = 8
	if len(p.Ranges) <= most {
		return strings.Join(p.Ranges, ", ")
	}
	return strings.Join(p.Ranges[:most], ", ") + " and " + numfmt.Int(len(p.Ranges)-most) + " more"
}
