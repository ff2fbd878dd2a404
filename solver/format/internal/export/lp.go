package export

import (
	"bufio"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/flowmodel"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// lpWriter writes the CPLEX LP format, and keeps the first error.
type lpWriter struct {
	w    *bufio.Writer
	text []byte
	err  error
}

var lpSenses = map[solver.Sense]string{solver.Minimize: "Minimize", solver.Maximize: "Maximize"}

// ProblemLP writes the linear programme, with a variable x_SOURCE_DESTINATION for
// each open lane. That of a network may have binary variables too.
func ProblemLP(w *bufio.Writer, p *solver.Problem) error {
	lp := &lpWriter{w: w}
	for _, loss := range flowmodel.Losses(p) {
		lp.printf("\\ %s\n", loss)
	}
	if p.Traits().Sites {
		newNetworkLP(lp, p).write()
		return lp.err
	}
	lp.printf("\\ Transportation problem %s\n", intake.Clean(p.Name()))
	lp.printf("%s\n total:", lpSenses[p.Sense()])
	lp.sum(p.Lanes(), true)

	// The side with the smaller total is served in full.
	supply, demand := p.Totals()
	relation := map[bool]string{true: "<=", false: "="}
	lp.printf("\nSubject To\n")
	leaving, arriving := lanesByLine(p)
	for i, line := range p.Sources() {
		lp.printf("\\ %s\n supply_%d:", intake.Clean(line.Name), i+1)
		lp.sum(leaving(i), false)
		lp.printf(" %s %v\n", relation[supply.Cmp(demand) > 0], line.Quantity)
	}
	for j, line := range p.Destinations() {
		lp.printf("\\ %s\n demand_%d:", intake.Clean(line.Name), j+1)
		lp.sum(arriving(j), false)
		lp.printf(" %s %v\n", relation[demand.Cmp(supply) > 0], line.Quantity)
	}
	if p.HasCapacities() {
		lp.printf("Bounds\n")
		for lane := range p.Lanes() {
			if lane.Limited {
				lp.printf(" x_%d_%d <= %v\n", lane.Source+1, lane.Destination+1, lane.Capacity)
			}
		}
	}
	lp.printf("End\n")
	return lp.err
}

func (lp *lpWriter) printf(format string, args ...any) {
	if lp.err == nil {
		_, lp.err = fmt.Fprintf(lp.w, format, args...)
	}
}

const termsPerLine = 6

// sum writes the lanes' variables, with or without their costs.
func (lp *lpWriter) sum(lanes iter.Seq[solver.Lane], priced bool) {
	terms := 0
	for lane := range lanes {
		if lp.err != nil {
			return
		}
		text := lp.text[:0]
		if terms++; terms%termsPerLine == 0 {
			text = append(text, "\n   "...)
		}
		if priced {
			text = appendSigned(text, lane.Cost)
		} else {
			text = append(text, " +"...)
		}
		text = strconv.AppendInt(append(text, " x_"...), int64(lane.Source+1), 10)
		lp.text = strconv.AppendInt(append(text, '_'), int64(lane.Destination+1), 10)
		_, lp.err = lp.w.Write(lp.text)
	}
	if terms == 0 {
		lp.printf(" 0 nothing") // the format has no empty sum
	}
}

func appendSigned(text []byte, value decimal.Decimal) []byte {
	if value.Sign() < 0 {
		return value.Neg().Append(append(text, " - "...))
	}
	return value.Append(append(text, " + "...))
}

// lanesByLine returns each source's and each destination's open lanes: by trying
// all in a dense problem, and from lists in a sparse one.
func lanesByLine(p *solver.Problem) (leaving, arriving func(line int) iter.Seq[solver.Lane]) {
	sources, destinations := p.Size()
	heads, tails := make([][]int32, sources), make([][]int32, destinations)
	if sparse(p) {
		for lane := range p.Lanes() {
			heads[lane.Source] = append(heads[lane.Source], int32(lane.Destination))
			tails[lane.Destination] = append(tails[lane.Destination], int32(lane.Source))
		}
	} else {
		all := make([]int32, max(sources, destinations))
		for i := range all {
			all[i] = int32(i)
		}
		heads, tails = slices.Repeat([][]int32{all[:destinations]}, sources), slices.Repeat([][]int32{all[:sources]}, destinations)
	}
	along := func(others [][]int32, lane func(line, other int) (solver.Lane, bool)) func(int) iter.Seq[solver.Lane] {
		return func(line int) iter.Seq[solver.Lane] {
			return func(yield func(solver.Lane) bool) {
				for _, other := range others[line] {
					if found, open := lane(line, int(other)); open && !yield(found) {
						return
					}
				}
			}
		}
	}
	return along(heads, p.Lane), along(tails, func(j, i int) (solver.Lane, bool) { return p.Lane(i, j) })
}
