package audit

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// reference matches a cell, a range or a name in a formula, with its sheet.
var reference = regexp.MustCompile(`(?:'(?:[^']|'')+'!|[\pL\d_.]+!)?(?:\$?[A-Za-z]{1,3}\$?\d+(?::\$?[A-Za-z]{1,3}\$?\d+)?\b|[\pL_][\pL\d_.]*)`)

// recogniseInputs settles the numbers from which formulas work out those that are read, such as
// a distance and a rate.
func (r *reading) recogniseInputs(p *page) {
	for _, source := range r.pages {
		w := inputWalk{target: p, pages: r.pages, seen: map[string]bool{}}
		for at, formula := range source.sheet.Model.Formulas {
			if use := source.useAt(at); use != nil && use.As != words.TermName {
				w.follow(source.sheet, formula)
			}
		}
	}
}

// inputWalk follows formulas back to the leftovers of one page.
type inputWalk struct {
	target *page
	pages  []*page
	seen   map[string]bool
	work   int
}

func (w *inputWalk) follow(sheet *worksheet.Sheet, formula string) {
	const mostWork = 1 << 20
	for _, text := range reference.FindAllString(formula, -1) {
		key := sheet.Name + "!" + text
		if w.seen[key] || w.work > mostWork {
			continue
		}
		w.seen[key] = true
		if named, isName := sheet.Model.Names[strings.ToLower(text)]; isName {
			w.follow(sheet, named)
			continue
		}
		name, cells, ok := worksheet.ParseRange(text)
		home := sheet
		if at := slices.IndexFunc(w.pages, func(p *page) bool { return p.sheet.File == sheet.File && strings.EqualFold(p.sheet.Name, name) }); at >= 0 {
			home = w.pages[at].sheet
		} else if !ok || name != "" {
			continue
		}
		rows, _ := home.Size()
		for row := cells.First.Row; ok && row <= min(cells.Last.Row, rows-1) && w.work <= mostWork; row++ {
			for col := cells.First.Col; col <= min(cells.Last.Col, home.Row(row).Len()-1); col++ {
				w.visit(home, position{Row: row, Col: col})
			}
			w.work++
		}
	}
}

func (w *inputWalk) visit(sheet *worksheet.Sheet, at position) {
	w.work++
	if n := w.target.byPlace[at]; n != nil && sheet == w.target.sheet {
		n.settle(Recognised, "an input to the numbers that are read")
	}
	w.follow(sheet, sheet.Model.Formulas[at])
}
