package layout

import (
	"slices"
	"testing"
)

func TestTablesKnowTheirHeaderAndColumns(t *testing.T) {
	for _, c := range []struct {
		name, csv      string
		header         int
		labels, values []int
	}{
		{"names above and beside", costRows, 0, []int{0}, []int{1, 2, 3}},
		{"bare numbers", "4,6\n5,3\n", none, nil, []int{0, 1}},
		{"a title", "Spring,\n" + costRows, 1, []int{0}, []int{1, 2, 3}},
		{"a row of units", "From,To,Cost\n,,EUR\nA,X,1\nB,Y,2\n", 0, []int{0, 1}, []int{2}},
		{"closed lanes first", ",P,Q\nA,M,M\nB,1,2\n", 0, []int{0}, []int{1, 2}},
		{"numbers as names", ",1,2,Supply\n1,4,6,20\n2,5,3,30\nDemand,10,40\n", 0, []int{0}, []int{1, 2, 3}},
		{"names on the right", "4,6,Oslo\n5,3,Bergen\n", none, []int{2}, []int{0, 1}},
		{"mistakes among costs", ",P,Q\nA,ask,2\nB,3,4\nC,soon,5\n", 0, []int{0}, []int{1, 2}},
		{"signs", ",P,Q,,\nA,1,2,<=,5\nB,3,4,<=,6\n", 0, []int{0}, []int{1, 2, 4}},
		{"a repeated header", "From,To,Cost\nA,X,1\nFrom,To,Cost\nB,Y,2\n", 0, []int{0, 1}, []int{2}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := tableOf(t, c.csv)
			if got.header != c.header || !slices.Equal(got.labels, c.labels) || !slices.Equal(got.values, c.values) {
				t.Errorf("got header %d, labels %v and values %v, want %d, %v and %v", got.header, got.labels, got.values, c.header, c.labels, c.values)
			}
		})
	}
}

func TestTheBodyEndsAtTextThatStandsApart(t *testing.T) {
	if got, want := tableOf(t, costRows+"Molde,M,M,M\n\nAsk Kari\n").body, []int{1, 2, 3}; !slices.Equal(got, want) {
		t.Errorf("the body is the rows %v, want %v", got, want)
	}
}
