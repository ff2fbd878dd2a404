package editor_test

import (
	"flag"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// The cases are the same on each run, unless -rapid.seed says otherwise.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

// typed returns a grid of rows of cells separated by |: names on top and at the
// left, supply at the right and demand below. A capacity follows its cost after /.
func typed(rows ...string) editor.Grid {
	names, demands := strings.Split(rows[0], "|"), strings.Split(rows[len(rows)-1], "|")
	g := editor.Blank(len(rows)-2, len(names))
	for col := range names {
		g.Destinations[col] = editor.Line{Name: names[col], Quantity: demands[col]}
	}
	for row, text := range rows[1 : len(rows)-1] {
		cells := strings.Split(text, "|")
		g.Sources[row] = editor.Line{Name: cells[0], Quantity: cells[len(cells)-1]}
		for col := range names {
			g.Cells[row][col].Cost, g.Cells[row][col].Capacity, _ = strings.Cut(cells[col+1], "/")
		}
	}
	return g
}

// rows is the inverse of typed.
func rows(g editor.Grid) []string {
	var names, demands, body []string
	for _, line := range g.Destinations {
		names, demands = append(names, line.Name), append(demands, line.Quantity)
	}
	for row, line := range g.Sources {
		cells := []string{line.Name}
		for _, cell := range g.Cells[row] {
			cells = append(cells, strings.TrimSuffix(cell.Cost+"/"+cell.Capacity, "/"))
		}
		body = append(body, strings.Join(append(cells, line.Quantity), "|"))
	}
	return slices.Concat([]string{strings.Join(names, "|")}, body, []string{strings.Join(demands, "|")})
}

type failer interface{ Fatalf(string, ...any) }

func checked(t failer, g editor.Grid) editor.Grid {
	g, mistakes := g.Check()
	if mistakes != nil {
		t.Fatalf("Check: %v", mistakes)
	}
	return g
}

func edited(t failer, base editor.Grid, edit func(*editor.Grid)) editor.Grid {
	g := base.Clone()
	edit(&g)
	return checked(t, g)
}

func messages(remarks []editor.Remark) (all []string) {
	for _, remark := range remarks {
		all = append(all, remark.Message)
	}
	return all
}

func TestCheckPutsTextInStandardForm(t *testing.T) {
	got := rows(checked(t, typed(
		"| Bergen  port ||D4",
		"|€ 4,50|x/9||1,234.5|1 000",
		"|||||",
		"S1|−2/0.10|1.234,5||1e2/∞|0,125",
		"3|+4.0||1,234,567")))
	want := []string{"D1|Bergen port|D4", "S2|4.5||1234.5|1000", "S1|-2/0.1|1234.5|100|0.125", "3|4|1234567"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCheckNamesEachMistake(t *testing.T) {
	given := typed("X|X", "A|seven|1,234|-5", "B|1/-1|1 2|", "3|3")
	kept, mistakes := given.Check()
	want := []editor.Remark{
		{Field: editor.Field{Kind: editor.Supply}, Message: "The supply of A is -5, but cannot be negative."},
		{Field: editor.Field{Kind: editor.Supply, Row: 1}, Message: "The supply of B is missing."},
		{Field: editor.Field{Kind: editor.DestinationName, Col: 1}, Message: "Two destinations are named “X”."},
		{Field: editor.Field{Kind: editor.Cost}, Message: `The cost from A to X: "seven" is not a number.`},
		{Field: editor.Field{Kind: editor.Cost, Col: 1}, Message: `The cost from A to X: "1,234" could be 1.234 or 1234.`},
		{Field: editor.Field{Kind: editor.Capacity, Row: 1}, Message: "The capacity from B to X is -1, but cannot be negative."},
		{Field: editor.Field{Kind: editor.Cost, Row: 1, Col: 1}, Message: `The cost from B to X: "1 2" is not a number.`},
	}
	if !slices.Equal(mistakes, want) {
		t.Errorf("got %v\nwant %v", mistakes, want)
	}
	if !reflect.DeepEqual(kept, given) {
		t.Errorf("what was typed became %q", rows(kept))
	}
	if _, mistakes := editor.Blank(3, 4).Check(); len(mistakes) != 1 {
		t.Errorf("an empty grid has the mistakes %v, want one", mistakes)
	}
}

func TestAGridSurvivesBeingAProblem(t *testing.T) {
	g := edited(t, checked(t, typed("X|Y", "A|2|4.25/2|5", "B||-1|4", "3|3")), func(g *editor.Grid) {
		g.Sense, g.Sources[0].Name = solver.Maximize, "Renamed"
		g.Sources[1].Place = "60, 5"
	})
	p, err := g.Problem()
	if err != nil {
		t.Fatal(err)
	}
	if back := *editor.Of(p, g.Keys()).Grid; !reflect.DeepEqual(back, g) {
		t.Errorf("got %+v, want %+v", back, g)
	}
}

func TestChanges(t *testing.T) {
	before := checked(t, typed("X|Y|Z", "A|2|4/2|1|5", "B||1|1|4", "3|3|1"))
	after := edited(t, before, func(g *editor.Grid) {
		g.RemoveDestination(2)
		g.AddSource()
		g.Sources[2] = editor.Line{Name: "C", Quantity: "7"}
		g.Sources[0].Name, g.Destinations[0].Quantity = "Oslo", "3.50"
		g.Cells[0] = []editor.Cell{{}, {Cost: "5"}}
		g.Cells[1] = []editor.Cell{{Cost: "9"}, {Cost: "1.0"}}
	})
	want := []string{
		"Renamed the source A to Oslo.",
		"Added the source C, with a supply of 7.",
		"Removed the destination Z.",
		"Changed the demand of X from 3 to 3.5.",
		"Closed the lane from Oslo to X, whose cost was 2.",
		"Changed the cost from Oslo to Y: 4 is now 5.",
		"Changed the capacity from Oslo to Y: 2 is now unlimited.",
		"Opened the lane from B to X at a cost of 9.",
	}
	if got := editor.Changes(editor.Content{Grid: &before}, editor.Content{Grid: &after}); !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func addSource(name string, costs ...string) func(*editor.Grid) {
	return func(g *editor.Grid) {
		g.AddSource()
		last := len(g.Sources) - 1
		g.Sources[last] = editor.Line{Name: name, Quantity: "1"}
		for col, cost := range costs {
			g.Cells[last][col].Cost = cost
		}
	}
}

func mergeGrids(base, mine, theirs editor.Grid) (editor.Grid, []editor.Remark) {
	merged, conflicts := editor.Merge(editor.Content{Grid: &base}, editor.Content{Grid: &mine}, editor.Content{Grid: &theirs})
	return *merged.Grid, conflicts
}

func TestMerge(t *testing.T) {
	setCell := func(row, col int, cost, capacity string) func(*editor.Grid) {
		return func(g *editor.Grid) { g.Cells[row][col] = editor.Cell{Cost: cost, Capacity: capacity} }
	}
	removeA := func(g *editor.Grid) { g.RemoveSource(0) }
	for _, test := range []struct {
		name         string
		mine, theirs func(*editor.Grid)
		want         string
		conflicts    []string
	}{
		{"different cells", setCell(0, 0, "7", ""), setCell(1, 1, "8", ""), "X|Y A|7|2|5 B|3|8|4 3|6", nil},
		{"the same change", setCell(0, 0, "7", ""), setCell(0, 0, "7.0", ""), "X|Y A|7|2|5 B|3|4|4 3|6", nil},
		{"a cost and its capacity", setCell(0, 0, "7", ""), setCell(0, 0, "1", "2"), "X|Y A|7/2|2|5 B|3|4|4 3|6", nil},
		{"a cell of a renamed line", setCell(0, 0, "7", ""), func(g *editor.Grid) { g.Sources[0].Name = "Oslo" }, "X|Y Oslo|7|2|5 B|3|4|4 3|6", nil},
		{"a cell below a removed line", setCell(1, 0, "7", ""), removeA, "X|Y B|7|4|4 3|6", nil},
		{"two new lines", addSource("C", "5", "6"), addSource("D", "7", "8"), "X|Y A|1|2|5 B|3|4|4 C|5|6|1 D|7|8|1 3|6", nil},
		{"one cell", setCell(0, 0, "7", ""), setCell(0, 0, "8", ""), "X|Y A|7|2|5 B|3|4|4 3|6",
			[]string{"The cost from A to X: yours is 7, theirs is 8."}},
		{"a capacity on a closed lane", setCell(0, 0, "1", "2"), setCell(0, 0, "", ""), "X|Y A|1/2|2|5 B|3|4|4 3|6",
			[]string{"The cost from A to X: yours is 1, theirs is closed."}},
		{"a line that they removed", setCell(0, 0, "7", ""), removeA, "X|Y A|7|2|5 B|3|4|4 3|6",
			[]string{"They removed the source A, which you changed. It is kept for now: remove it if it should go."}},
		{"a line that I removed", removeA, setCell(0, 0, "7", ""), "X|Y B|3|4|4 A|7|2|5 3|6",
			[]string{"You removed the source A, which they changed. It is kept for now: remove it if it should go."}},
		{"the same new line", addSource("C", "5", ""), addSource("C", "5", "6"), "X|Y A|1|2|5 B|3|4|4 C|5||1 3|6",
			[]string{"The cost from C to Y: yours is closed, theirs is 6."}},
		{"a new row and a new column", addSource("C", "5", "6"), func(g *editor.Grid) {
			g.AddDestination()
			g.Destinations[2], g.Cells[0][2].Cost = editor.Line{Name: "Z", Quantity: "2"}, "9"
		}, "X|Y|Z A|1|2|9|5 B|3|4||4 C|5|6||1 3|6|2",
			[]string{"Neither of you has seen the lane from C to Z. Give it a cost, or leave it closed."}},
	} {
		t.Run(test.name, func(t *testing.T) {
			base := checked(t, typed("X|Y", "A|1|2|5", "B|3|4|4", "3|6"))
			merged, conflicts := mergeGrids(base, edited(t, base, test.mine), edited(t, base, test.theirs))
			if got := strings.Join(rows(merged), " "); got != test.want {
				t.Errorf("merged into %q, want %q", got, test.want)
			}
			if got := messages(conflicts); !slices.Equal(got, test.conflicts) {
				t.Errorf("conflicts %q, want %q", got, test.conflicts)
			}
		})
	}
}

// Every value typed here is unique, so it can be looked for wherever it ends up.
func TestMergeLosesNothingUnseen(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		base := checked(t, typed("X|Y|Z", "A|1|2|3|5", "B|3||5|4", "C|6|7/2|8|4", "3|6|4"))
		last := 1000
		fresh := func() string { last++; return strconv.Itoa(last) }
		edit := func(g *editor.Grid) {
			for range rapid.IntRange(0, 4).Draw(t, "edits") {
				row, col := rapid.IntRange(0, len(g.Sources)-1).Draw(t, "row"), rapid.IntRange(0, len(g.Destinations)-1).Draw(t, "col")
				rapid.SampledFrom([]func(){
					func() { g.Cells[row][col].Cost = fresh() },
					func() { g.Cells[row][col].Capacity = fresh() },
					func() { g.Cells[row][col] = editor.Cell{} },
					func() { g.Sources[row].Name = fresh() },
					func() { g.Destinations[col].Quantity = fresh() },
					func() { g.RemoveSource(row) },
					func() { g.RemoveDestination(col) },
					func() { addSource(fresh(), fresh())(g) },
				}).Draw(t, "edit")()
			}
		}
		mine, theirs := edited(t, base, edit), edited(t, base, edit)
		if alone, conflicts := mergeGrids(base, mine, base); conflicts != nil || !reflect.DeepEqual(alone, mine) {
			t.Fatalf("with no other edit, %q became %q with %v", rows(mine), rows(alone), conflicts)
		}

		merged, conflicts := mergeGrids(base, mine, theirs)
		shown := strings.Join(slices.Concat(rows(merged), messages(conflicts)), " ")
		saved := strings.Join(slices.Concat(rows(mine), rows(theirs)), " ")
		for value := 1001; value <= last; value++ {
			if text := strconv.Itoa(value); strings.Contains(saved, text) && !strings.Contains(shown, text) {
				t.Fatalf("%s is lost: %q and %q gave %s", text, rows(mine), rows(theirs), shown)
			}
		}
	})
}
