// Package dimacs reads and writes the DIMACS format for minimum-cost flow.
//
// What the format has no place for (names, the sense, the dummy line, the absence of
// a capacity, what a network's sites have) is written in comments that start with "c hitchcock", so that other
// programs solve the same problem and this one reads it back whole.
package dimacs

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

var problemLine = regexp.MustCompile(`\A(?:\s*(?:c|c[ \t].*|` + "```" + `.*)\n|\s*c\r\n)*\s*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s`)

// Is reports whether a text starts as a DIMACS file does.
func Is(sample []byte) bool { return problemLine.Match(sample) }

// node is what the file says of one node.
type node struct {
	solver.Line // with the signed flow as its quantity
	// sends and receives are shown by the flow, the arcs or a comment.
	sends, receives bool
	line, index     int
	given           bool // by an n line
	// site is set by a comment.
	site *solver.Site
}

type reader struct {
	draft           intake.Draft
	line            int
	nodeCount, arcs int
	nodes           map[int32]*node
	lanes           intake.LaneList // between node numbers, until finish
	dummy           int32
	unlimited       *decimal.Decimal
	// sites is how many sites a network has that [Write] wrote. They are the first nodes.
	sites int
	// laneName is for the next arc.
	laneName string
}

// Read reads any minimum-cost flow problem: as a plain table if it is one, and else as a network.
func Read(source io.Reader, settings intake.Settings) (*solver.Problem, error) {
	r := &reader{draft: intake.Draft{Settings: settings}, nodes: map[int32]*node{}}
	lines := bufio.NewScanner(source)
	for lines.Scan() {
		r.line++
		if err := r.readLine(bytes.TrimSpace(lines.Bytes())); err != nil {
			if lines.Scan(); lines.Err() != nil && !errors.Is(lines.Err(), bufio.ErrTooLong) {
				return nil, lines.Err() // the line was cut short by that
			}
			return nil, err
		}
	}
	if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
		return nil, intake.Line(r.line + 1).Errorf("the line is too long")
	} else if err != nil {
		return nil, err
	}
	if r.lanes.Len() != r.arcs {
		return nil, intake.Place{}.Errorf("the p line declares %s, but there are %s", phrase.Count(r.arcs, "arc"), phrase.Int(r.lanes.Len()))
	}
	if err := r.fillDraft(); err != nil {
		return nil, err
	}
	return r.draft.Finish()
}

func (r *reader) errorf(format string, args ...any) error {
	return intake.Line(r.line).Errorf(format, args...)
}

func (r *reader) readLine(line []byte) error {
	if hint, found := bytes.CutPrefix(line, []byte(hintPrefix)); found {
		return r.readHint(string(hint))
	}
	if len(line) == 0 || line[0] == 'c' || line[0] == '`' {
		return nil
	}
	switch fields := strings.Fields(string(line)); {
	case fields[0] == "p" && len(fields) == 4 && r.nodeCount == 0:
		return r.readProblem(fields[1], fields[2], fields[3])
	case fields[0] == "n" && len(fields) == 3:
		return r.readNode(fields[1], fields[2])
	case fields[0] == "a" && len(fields) == 6:
		return r.readArc(fields[1:])
	}
	return r.errorf(`%s is neither "n NODE FLOW" nor "a FROM TO LOW CAPACITY COST"`, number.Quote(string(line)))
}

func (r *reader) readProblem(kind, nodes, arcs string) error {
	if kind != "min" {
		return r.errorf(`this is a DIMACS problem of the kind %s, and only "min" is read`, number.Quote(kind))
	}
	// Atoi clamps what is out of range, which the limits then refuse.
	r.nodeCount, _ = strconv.Atoi(nodes)
	r.arcs, _ = strconv.Atoi(arcs)
	at, settings := intake.Line(r.line), r.draft.Settings
	return cmp.Or(settings.CheckLines(at, solver.Sources, r.nodeCount/2), settings.CheckEntries(at, r.arcs))
}

func (r *reader) node(text string) (int32, *node, error) {
	parsed, err := strconv.ParseInt(text, 10, 32)
	if err != nil || parsed < 1 || int(parsed) > r.nodeCount {
		return 0, nil, r.errorf("%s is not a node from 1 to %d", number.Quote(text), r.nodeCount)
	}
	id := int32(parsed)
	if r.nodes[id] == nil {
		const bytesPerNode = 400 // with the line that it becomes
		r.draft.Settings.Memory.Hold(bytesPerNode)
		r.nodes[id] = &node{Line: solver.Line{Name: strconv.Itoa(int(id))}, line: r.line}
	}
	return id, r.nodes[id], nil
}

func (r *reader) number(text string) (decimal.Decimal, error) {
	value, err := decimal.Parse(text)
	if err != nil {
		return value, r.errorf("%s is not a number", number.Quote(text))
	}
	r.draft.Settings.Memory.HoldNumber(value)
	return value, nil
}

func (r *reader) readNode(id, flow string) error {
	_, n, err := r.node(id)
	if err != nil {
		return err
	}
	if n.given {
		return r.errorf("node %s is given twice", id)
	}
	n.given = true
	n.Quantity, err = r.number(flow)
	n.sends, n.receives, n.line = n.sends || n.Quantity.Sign() > 0, n.receives || n.Quantity.Sign() < 0, r.line
	return err
}

func (r *reader) readArc(fields []string) error {
	from, tail, tailErr := r.node(fields[0])
	to, head, headErr := r.node(fields[1])
	low, lowErr := r.number(fields[2])
	capacity, capacityErr := r.number(fields[3])
	cost, costErr := r.number(fields[4])
	if err := cmp.Or(tailErr, headErr, lowErr, capacityErr, costErr); err != nil {
		return err
	}
	if r.lanes.Len() >= r.arcs {
		return r.errorf("there are more arcs than the %s that the p line declares", phrase.Int(r.arcs))
	}
	extra := intake.LaneExtra{Name: r.laneName, Minimum: low}.Keep(r.draft.Settings.Memory)
	r.lanes.Add(intake.Lane{Source: from, Destination: to, Entry: int32(r.line), Cost: cost, Capacity: capacity, Extra: extra})
	tail.sends, head.receives, r.laneName = true, true, ""
	return nil
}

func (r *reader) fillDraft() error {
	switch {
	case r.sites > 0:
		return r.fillWrittenNetwork()
	case r.isTable():
		return r.fillTable()
	default:
		return r.fillNetwork()
	}
}

// orient turns an arc's cost into a lane's.
func (r *reader) orient(lane *intake.Lane) {
	if r.draft.Sense == solver.Maximize {
		lane.Cost = lane.Cost.Neg()
	}
}
