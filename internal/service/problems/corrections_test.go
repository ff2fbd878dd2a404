package problems

import (
	"net/url"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestCorrectionsAddToListsAndReplaceTheRest(t *testing.T) {
	t.Parallel()
	fields := url.Values{"columns": {"e=cost;", "Cost = a+b=profit"}, "costs": {"A1:B2"}}
	for _, text := range []string{"columns=E=fixed-cost", "ignore=H2:H9", "ignore=J1", "ignore=H2:H9", "costs=B2:D4", "decimal=point"} {
		correction, _ := ParseCorrection(text)
		correction.Apply(fields)
	}
	Correction{format.OptionIgnore, "J1"}.Retract(fields)

	want := []Correction{{"costs", "B2:D4"}, {"columns", "Cost = a+b=profit"}, {"columns", "E=fixed-cost"}, {"ignore", "H2:H9"}}
	if got := Corrections(fields); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if c := want[1]; c.Place() != "Cost = a+b" || c.Role() != "profit" {
		t.Errorf("%v gives %q the role %q", c, c.Place(), c.Role())
	}
}

func TestAListMayComeInSeveralFields(t *testing.T) {
	t.Parallel()
	one := url.Values{"ignore": {"A1;B2"}}
	if !SameReading(one, url.Values{"ignore": {"A1", " B2; "}}) || SameReading(one, url.Values{"ignore": {"A1"}}) {
		t.Error("lists are not compared by their items")
	}
}

func TestASheetsNameMayHaveASemicolon(t *testing.T) {
	t.Parallel()
	place := format.Sheet{Name: "Jan;Feb's"}.Prefix() + "H2:H9"
	fields := url.Values{"ignore": {"A1"}}
	Correction{format.OptionIgnore, place}.Apply(fields)
	if got, want := Corrections(fields), []Correction{{"ignore", "A1"}, {"ignore", "'Jan;Feb''s'!H2:H9"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if options, err := optionsOf(fields); err != nil || options.Ignore != "A1; "+place {
		t.Errorf("the reader is told to ignore %q (%v)", options.Ignore, err)
	}
	if (Correction{format.OptionIgnore, place}).Retract(fields); fields.Get("ignore") != "A1" {
		t.Errorf("undoing leaves %q", fields.Get("ignore"))
	}
}
