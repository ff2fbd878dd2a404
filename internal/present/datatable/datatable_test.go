package datatable_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func sample(rows int) datatable.Table {
	cells := [][]datatable.Cell{
		{{Text: "=1+1"}, {Text: "-2.5%", Number: new(decimal.MustParse("-2.512")), Best: true}},
		{{Text: "[α_1] & \\x\n"}, {Text: datatable.NoValue}},
	}
	return datatable.Table{
		Name: "gaps", Title: "Gaps", Note: "In %.",
		Columns: []datatable.Column{{Heading: "Name"}, {Heading: "Gap", Numeric: true, Unit: "%"}},
		Len:     rows, Row: func(i int) []datatable.Cell { return cells[i%2] },
		Footer: [][]datatable.Cell{{{Text: "Count"}, {Text: "1,000", Number: new(decimal.FromInt(1000))}}},
	}
}

func write(t *testing.T, name string, table datatable.Table) string {
	t.Helper()
	var out bytes.Buffer
	format, err := datatable.FindFormat(name)
	if err == nil {
		err = format.Write(t.Context(), &out, table)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormats(t *testing.T) {
	for name, want := range map[string]string{
		"txt": "Gaps\nIn %.\n\nName           Gap\n=1+1         -2.5%*\n[α_1] & \\x       –\nCount        1,000\n",
		"csv": "Name,Gap (%)\n'=1+1,-2.512\n\"[α_1] & \\x\n\",\nCount,1000\n",
		"json": `{"name":"gaps","title":"Gaps","columns":["Name","Gap (%)"],` +
			`"rows":[["=1+1",-2.512],["[α_1] \u0026 \\x\n",null]],"footer":[["Count",1000]]}` + "\n",
		"tex": `% \usepackage{booktabs}
\begin{table}[htbp]
\centering
\caption{Gaps. In \%.}
\begin{tabular}{lr}
\toprule
Name & Gap \\
\midrule
=1+1 & \textbf{$-$2.5\%} \\
{[}$\alpha$\_1] \& \textbackslash{}x  & -- \\
\midrule
Count & 1,000 \\
\bottomrule
\end{tabular}
\end{table}
`,
	} {
		if got := write(t, name, sample(2)); got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", name, got, want)
		}
	}
}

func TestLongLaTeXTableBreaksAcrossPages(t *testing.T) {
	if got := write(t, "tex", sample(100)); !strings.Contains(got, `\endhead`) || !strings.HasSuffix(got, "\\end{longtable}\n") {
		t.Errorf("it is no longtable:\n%s", got)
	}
}

func TestWorkbookHasNumbersAndText(t *testing.T) {
	book, err := excelize.OpenReader(strings.NewReader(write(t, "xlsx", sample(2))))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows("gaps")
	if err != nil || !slices.Equal(rows[1], []string{"=1+1", "-2.512"}) {
		t.Errorf("the rows are %q (%v)", rows, err)
	}
}

func TestSlice(t *testing.T) {
	if page := sample(5).Slice(3, 10); page.Len != 2 || page.Row(1)[0].Text != "=1+1" || sample(5).Slice(9, 10).Len != 0 {
		t.Errorf("the last page has %d rows", page.Len)
	}
}
