package narrate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/unionfind"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// cellCount holds a plan's used cells against the number that a basis has.
type cellCount struct {
	// rows and columns count the lines that have a quantity, and parts the groups of them that
	// no lane joins.
	rows, columns, parts int
	// used leaves out the full lanes. loops counts the used cells that close one.
	used, full, loops int
}

func countCells(step *trace.Step) (c cellCount) {
	withQuantity := func(lines []trace.Line) (count int) {
		for _, line := range lines {
			count += line.Quantity.Sign()
		}
		return count
	}
	c.rows, c.columns = withQuantity(step.Rows), withQuantity(step.Columns)
	c.parts = c.rows + c.columns

	lines := int32(len(step.Rows) + len(step.Columns))
	byLanes, byUse := unionfind.New(lines), unionfind.New(lines)
	for i, cells := range step.Cells {
		for j := range cells {
			cell, row, col := &cells[j], int32(i), int32(len(step.Rows)+j)
			if canCarry(cell, &step.Rows[i], &step.Columns[j]) && byLanes.Join(row, col) {
				c.parts--
			}
			switch {
			case cell.Shipped.IsZero():
			case cell.Capacity != nil && cell.Shipped.Equal(*cell.Capacity):
				c.full++
			case byUse.Join(row, col):
				c.used++
			default:
				c.used, c.loops = c.used+1, c.loops+1
			}
		}
	}
	return c
}

func canCarry(cell *trace.Cell, row, column *trace.Line) bool {
	hasRoom := cell.Capacity == nil || !cell.Capacity.IsZero()
	return cell.Cost != nil && hasRoom && !row.Quantity.IsZero() && !column.Quantity.IsZero()
}

func (c cellCount) basis() int { return c.rows + c.columns - c.parts }

func (c cellCount) verdict() string {
	uses := "The plan uses " + phrase.Count(c.used, "cell")
	if c.full > 0 {
		uses = fmt.Sprintf("Apart from %s, the plan uses %s", phrase.Count(c.full, "full lane"), phrase.Count(c.used, "cell"))
	}
	switch {
	case c.loops > 0:
		return fmt.Sprintf("%s, and they close %s. A basis has no loop, so this is not a basic plan.", uses, phrase.Count(c.loops, "loop"))
	case c.used < c.basis():
		return fmt.Sprintf("%s, which is %d too few, so it is degenerate.", uses, c.basis()-c.used)
	default:
		return uses + ", as many as a basis has, so it is not degenerate."
	}
}

// dummySentence explains why the count has more lines than the problem, and more cells than the plan has lanes.
func dummySentence(step *trace.Step) string {
	var lines []string
	isDummy := func(l trace.Line) bool { return l.Dummy && !l.Quantity.IsZero() }
	if slices.ContainsFunc(step.Rows, isDummy) {
		lines = append(lines, "the dummy row for unmet demand")
	}
	if slices.ContainsFunc(step.Columns, isDummy) {
		lines = append(lines, "the dummy column for unused supply")
	}
	if lines == nil {
		return ""
	}
	used := 0
	for i, cells := range step.Cells {
		for j := range cells {
			if (step.Rows[i].Dummy || step.Columns[j].Dummy) && !cells[j].Shipped.IsZero() {
				used++
			}
		}
	}
	return fmt.Sprintf("The count includes %s, with %s.", strings.Join(lines, " and "), phrase.Count(used, "used cell"))
}

// WorkCellCount adds the m + n − 1 check of a step's plan. The sequel follows its verdict.
func (l *Log) WorkCellCount(step *trace.Step, sequel string) {
	c := countCells(step)
	if c.parts == 0 {
		return
	}
	var emptyLines, split string
	if c.rows+c.columns < len(step.Rows)+len(step.Columns) {
		emptyLines = "Lines with no quantity are not counted."
	}
	if c.parts > 1 {
		split = fmt.Sprintf("Closed lanes split the table into %d parts, and the basis has one cell fewer for each.", c.parts)
	}
	Work(step, trace.Calculation{
		Title: trace.BasisCheck, Formula: fmt.Sprintf("cells in a basis = rows + columns − %d", c.parts),
		Note:      phrase.Sentences(emptyLines, split, dummySentence(step), c.verdict(), sequel),
		Equations: []trace.Equation{Equate("", "", Whole(c.basis()), "# + # − #", Whole(c.rows), Whole(c.columns), Whole(c.parts))},
	})
}
