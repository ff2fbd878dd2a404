package layout

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// counted is the research format that has no names: the numbers of sources and of
// destinations, and then that many supplies, demands and costs.
type counted struct {
	sheet *worksheet.Sheet
	sizes [2]int
	at    int // the row of the sizes
	// rows has the cells that follow, and total counts them.
	rows  []strip
	total int
}

// declaredIn reads the two sizes at the start of a sheet, after any lines of text.
func declaredIn(sheet *worksheet.Sheet) (c counted, found bool) {
	c.sheet = sheet
	rows, cols := sheet.Size()
	all, sizes := span(0, cols-1), 0
	for row := range rows {
		cells := strip{sheet, false, row, all[:sheet.Row(row).Len()]}
		if text := slices.IndexFunc(cells.along, func(col int) bool { return cells.kind(col) == worksheet.Text }); text >= 0 {
			comment := strings.ContainsAny(sheet.Text(cells.cell(text))[:1], "#/%;`")
			// Only plain text may have a title with a number in it, and only before the sizes.
			mayBeTitle := sizes == 0 && sheet.Format == "Text"
			if !comment && text == 0 && !mayBeTitle && cells.has(cells.numeric) {
				return c, false // a row with a name
			}
			if comment || text == 0 {
				cells.along = cells.along[:text]
			}
		}
		if count(cells.along, cells.filled) < len(cells.along) {
			cells.along = filter(cells.along, cells.filled)
		}
		if sizes == len(c.sizes) && len(cells.along) > 0 {
			c.rows, c.total = append(c.rows, cells), c.total+len(cells.along)
			continue
		}
		for _, col := range cells.along {
			size, _ := cells.cell(col).Value("")
			units, whole := size.Units(0)
			if sizes == len(c.sizes) || !whole || units < 1 || !cells.numeric(col) {
				return c, false
			}
			c.sizes[sizes], c.at = int(min(units, math.MaxInt32)), row
			sizes++
		}
	}
	return c, sizes == len(c.sizes)
}

func (c counted) expected() int { return c.sizes[0] + c.sizes[1] + c.sizes[0]*c.sizes[1] }

// startsRight reports whether rows of just the declared lengths follow the sizes.
func (c counted) startsRight() bool {
	if c.sheet.Format != "Text" || len(c.rows) < 2 {
		return false
	}
	return len(c.rows[0].along) == c.sizes[0] && len(c.rows[1].along) == c.sizes[1]
}

// orMiscounted explains a sheet that has sizes, but neither their numbers nor any
// other layout.
func (f *finder) orMiscounted(err error) error {
	fault, isFault := errors.AsType[*intake.Error](err)
	if !isFault || len(f.pages) != 1 || f.settings.Costs != "" {
		return err
	}
	c, found := declaredIn(f.pages[0].sheet)
	if !found || c.at > 0 && c.sheet.Format != "Text" {
		return err
	}
	at := c.sheet.RowPlace(c.at)
	miscounted := at.Errorf("sizes of %s need %s after them, but there are %s", phrase.Size(c.sizes[0], c.sizes[1]), phrase.Count(c.expected(), "number"), phrase.Int(c.total))
	settings := f.settings
	settings.Progress = nil
	if tooLarge, is := errors.AsType[*intake.Error](settings.CheckTable(at, c.sizes[0], c.sizes[1])); is {
		miscounted = tooLarge
	}
	// It may yet be a bare list, or costs of two columns, that other files complete.
	miscounted.Incomplete = fault.Incomplete
	return miscounted
}

// part is which of the problem's numbers come next.
type part struct {
	side  int // or costs
	count int
}

const costs = 2

// parts returns the order of the numbers, which the lengths of the rows show: the
// margins first, the margins last, or a tableau.
func (c counted) parts() ([]part, error) {
	m, n := c.sizes[0], c.sizes[1]
	first, last := len(c.rows[0].along), len(c.rows[len(c.rows)-1].along)
	tableau := make([]part, 0, 2*min(m, len(c.rows))+1)
	if len(c.rows) == m+1 && first == n+1 && last == n {
		for range m {
			tableau = append(tableau, part{costs, n}, part{supplySide, 1})
		}
		return append(tableau, part{demandSide, n}), nil
	}
	if m != n && len(c.rows) == m+2 && first == n && len(c.rows[m].along) == m && last == n {
		return []part{{costs, m * n}, {supplySide, m}, {demandSide, n}}, nil
	}
	// Long lists may be wrapped, but then each ends with a row.
	ends, wrapped := map[int]bool{}, 0
	for _, row := range c.rows {
		wrapped += len(row.along)
		ends[wrapped] = true
		if wrapped > m+n {
			break
		}
	}
	if len(c.rows) > 1 && (!ends[m] || !ends[m+n]) {
		return nil, c.sheet.RowPlace(c.rows[0].across).Errorf("after the sizes should come %s and %s, each ending a row", phrase.Count(m, "supply value"), phrase.Count(n, "demand value"))
	}
	return []part{{supplySide, m}, {demandSide, n}, {costs, m * n}}, nil
}

func (f *finder) readCounted(ctx context.Context, c counted) (*solver.Problem, error) {
	parts, err := c.parts()
	if err = cmp.Or(f.settings.CheckTable(c.sheet.RowPlace(c.at), c.sizes[0], c.sizes[1]), err); err != nil {
		return nil, err
	}
	b := f.builderOf(ctx, c.rows)
	b.Name, b.Sense = f.pages[0].sheet.Stated.Name, f.pages[0].sheet.Stated.Sense
	n, lanes := c.sizes[1], 0
	for _, row := range c.rows {
		for cells := row.along; len(cells) > 0; {
			next := &parts[0]
			run := row.over(cells[:min(len(cells), next.count)])
			if next.side == costs {
				run.along = run.along[:min(len(run.along), n-lanes%n)]
				err = b.readCosts(run, lanes/n, lanes%n, false)
				lanes += len(run.along)
			} else {
				err = b.readUnnamed(run, next.side)
			}
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			if cells, next.count = cells[len(run.along):], next.count-len(run.along); next.count == 0 {
				parts = parts[1:]
			}
		}
		row.sheet.Release(row.across)
	}
	return b.Finish()
}

func (b *builder) readUnnamed(cells strip, side int) error {
	lines := b.Lines(sides[side])
	for _, at := range cells.along {
		quantity, err := b.read(cells, at)
		if _, noun := intake.Words(sides[side]); quantity.Sign() < 0 {
			err = cells.place(at).Errorf("the %s is %v, but cannot be negative", noun, quantity)
		}
		if err != nil {
			return err
		}
		if err := intake.CheckNumber(quantity); err != nil {
			return cells.place(at).Errorf("%v", err)
		}
		*lines = append(*lines, solver.Line{Quantity: quantity})
	}
	return nil
}
