package view

import (
	"slices"
	"strings"
	"testing"
)

func TestShortNamesTellLinesApart(t *testing.T) {
	for _, c := range []struct{ rows, columns, want string }{
		{"Hull,Birmingham", "Philadelphia,Birmingham", "Hull Birm. Phil. Birm."},
		{"Warehouse 1,Warehouse 12", "New York,New Haven", "W1 W12 NY NH"},
		{"Southampton,Southend", "Manchester,Mansfield", "S1 S2 Manc. Mans."},
		{"Southampton,Southend", "S1,S2", "Southampton Southend S1 S2"},
	} {
		var labels []string
		rows, columns := shortNames(strings.Split(c.rows, ","), strings.Split(c.columns, ","))
		for _, name := range slices.Concat(rows, columns) {
			labels = append(labels, name.short)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%s and %s: got %q, want %q", c.rows, c.columns, got, c.want)
		}
	}
}
