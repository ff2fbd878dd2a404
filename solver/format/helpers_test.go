package format_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// describe writes a problem on one line: "A=5 B=4 / X=3 Y=3 / 2 4<2; - 1", with a
// capacity after < and a closed lane as -.
func describe(p *solver.Problem) string {
	if p.Traits().Sites {
		return describeNetwork(p)
	}
	side := func(lines []solver.Line) string {
		var parts []string
		for _, line := range lines {
			part := fmt.Sprintf("%s=%v", line.Name, line.Quantity)
			if line.Place != nil {
				part += fmt.Sprintf("@%v,%v", line.Place.Latitude, line.Place.Longitude)
			}
			parts = append(parts, part)
		}
		return strings.Join(parts, " ")
	}
	var rows []string
	sources, destinations := p.Size()
	for i := range sources {
		cells := make([]string, destinations)
		for j := range cells {
			switch lane, open := p.Lane(i, j); {
			case !open:
				cells[j] = "-"
			case lane.Limited:
				cells[j] = fmt.Sprintf("%v<%v", describeCost(lane), lane.Capacity)
			default:
				cells[j] = describeCost(lane)
			}
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	text := side(p.Sources()) + " / " + side(p.Destinations()) + " / " + strings.Join(rows, "; ")
	if p.Sense() == solver.Maximize {
		text += " max"
	}
	return text
}

// describeCost writes such as "4", or "[3, 5]{co2=2}" for an uncertain cost with a measure.
func describeCost(lane solver.Lane) string {
	text := lane.Cost.String()
	if lane.Uncertain != nil {
		text = lane.Uncertain.String()
	}
	for name, value := range lane.Measures.All() {
		text += fmt.Sprintf("{%s=%v}", name, value)
	}
	return text
}

// describeNetwork writes a network as "A supply=5, H, X demand=5 / A>H 1<9, H>X(rail) 2 min=1 fixed=3".
func describeNetwork(p *solver.Problem) string {
	var siteTexts, laneTexts []string
	sites := p.Sites()
	for _, site := range sites {
		text := site.Name
		for _, field := range intake.SiteNumbers {
			if value := intake.SiteNumber(&site, field); value != nil {
				text += fmt.Sprintf(" %s=%v", field, value)
			}
		}
		if site.SingleSource {
			text += " single"
		}
		if site.Place != nil {
			text += fmt.Sprintf(" @%v,%v", site.Place.Latitude, site.Place.Longitude)
		}
		siteTexts = append(siteTexts, text)
	}
	only := func(holds bool, format string, value any) string {
		return map[bool]string{true: fmt.Sprintf(format, value)}[holds]
	}
	for lane := range p.Lanes() {
		laneTexts = append(laneTexts, sites[lane.Source].Name+">"+sites[lane.Destination].Name+only(lane.Name != "", "(%s)", lane.Name)+
			" "+describeCost(lane)+only(lane.Limited, "<%v", lane.Capacity)+
			only(!lane.Minimum.IsZero(), " min=%v", lane.Minimum)+only(!lane.FixedCost.IsZero(), " fixed=%v", lane.FixedCost))
	}
	most, limited := p.MaxOpenSites()
	return strings.Join(siteTexts, ", ") + " / " + strings.Join(laneTexts, ", ") + only(limited, " open<=%d", most) + only(p.Sense() == solver.Maximize, " %s", p.Sense())
}

// files makes files of a text in which a line "=== name" starts each. None can seek.
func files(text string) []format.File {
	if !strings.HasPrefix(text, "=== ") {
		text = "=== in.csv\n" + text
	}
	var all []format.File
	for _, part := range strings.Split(text, "=== ")[1:] {
		name, content, _ := strings.Cut(part, "\n")
		all = append(all, format.File{Name: name, Content: iotest.HalfReader(strings.NewReader(content))})
	}
	return all
}

// optionsOf reads such as "decimal=comma sense=max".
func optionsOf(t *testing.T, text string) format.Options {
	t.Helper()
	values := map[string]string{}
	for pair := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(pair, "=")
		values[name] = value
	}
	options, err := format.ParseOptions(func(name string) string { return values[name] })
	if err != nil {
		t.Fatal(err)
	}
	return options
}

// example is an input with its outcome: a described problem, or "error: " and a part
// of the message. A part of a note may follow the problem, after " note: ".
type example struct{ name, input, options, want string }

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			checkOutcome(t, optionsOf(t, e.options), func() []format.File { return files(e.input) }, e.want)
		})
	}
}

// checkOutcome also gives what was understood back as options, as a preview's form
// does, which must change nothing.
func checkOutcome(t *testing.T, options format.Options, open func() []format.File, want string) {
	t.Helper()
	reading := format.Inspect(t.Context(), options, open()...)
	if message, refused := strings.CutPrefix(want, "error: "); refused {
		if reading.Err == nil {
			t.Fatalf("read %s, want the error %q", describe(reading.Problem), message)
		}
		if _, typed := errors.AsType[*format.Error](reading.Err); !typed || !strings.Contains(reading.Err.Error(), message) {
			t.Fatalf("got the error %q (%T), want %q", reading.Err, reading.Err, message)
		}
		return
	}
	if reading.Err != nil {
		t.Fatal(reading.Err)
	}
	want, note, _ := strings.Cut(want, " note: ")
	if got := describe(reading.Problem); got != want {
		t.Fatalf("\n got %s\nwant %s", got, want)
	}
	if notes := strings.Join(reading.Problem.Notes(), " "); !strings.Contains(notes, note) {
		t.Errorf("the notes %q lack %q", notes, note)
	}

	understood := reading.Understood
	options.Sheet, options.Costs, options.Supply, options.Demand = understood.Sheet, understood.Costs, understood.Supply, understood.Demand
	options.DecimalMark = understood.DecimalMark
	if again, err := format.Read(t.Context(), options, open()...); err != nil {
		t.Errorf("with %+v: %v", understood, err)
	} else if got := describe(again); got != want {
		t.Errorf("with %+v:\n got %s\nwant %s", understood, got, want)
	}
}

func optimum(t *testing.T, p *solver.Problem) *decimal.Decimal {
	t.Helper()
	result, err := solver.Solve(t.Context(), p, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result.Objective
}

func mustRead(tb testing.TB, text string) *solver.Problem {
	tb.Helper()
	p, err := format.Read(tb.Context(), format.Options{}, files(text)...)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}
