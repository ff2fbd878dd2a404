package datatable

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"
)

// longestFloat is the most rows that fit a page.
const longestFloat = 40

// writeLaTeX writes tables to be \input into a document that uses booktabs, and
// longtable for the long ones.
func writeLaTeX(w io.Writer, tables ...Table) error {
	out := bufio.NewWriter(w)
	for _, t := range tables {
		var alignment strings.Builder
		headings := make([]Cell, len(t.Columns))
		for i, column := range t.Columns {
			headings[i].Text = column.Heading
			if column.Numeric {
				alignment.WriteByte('r')
			} else {
				alignment.WriteByte('l')
			}
		}
		caption := `\caption{` + escapeLaTeX(strings.TrimSpace(t.Title+". "+t.Note)) + `}`
		head := "\\toprule\n" + latexRow(headings) + "\\midrule\n"

		closing := "\\end{tabular}\n\\end{table}\n"
		if t.Len <= longestFloat {
			fmt.Fprintf(out, "%% \\usepackage{booktabs}\n\\begin{table}[htbp]\n\\centering\n%s\n\\begin{tabular}{%s}\n%s", caption, &alignment, head)
		} else {
			fmt.Fprintf(out, "%% \\usepackage{booktabs,longtable}\n\\begin{longtable}{%s}\n%s \\\\\n%s\\endfirsthead\n%[3]s\\endhead\n", &alignment, caption, head)
			closing = "\\end{longtable}\n"
		}
		for row := range t.Rows() {
			out.WriteString(latexRow(row))
		}
		if len(t.Footer) > 0 {
			out.WriteString("\\midrule\n")
		}
		for _, row := range t.Footer {
			out.WriteString(latexRow(row))
		}
		out.WriteString("\\bottomrule\n" + closing)
	}
	return out.Flush()
}

func latexRow(cells []Cell) string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = escapeLaTeX(cell.Text)
		if magnitude, negative := strings.CutPrefix(texts[i], "-"); negative && cell.Number != nil {
			texts[i] = "$-$" + magnitude
		}
		if cell.Best {
			texts[i] = `\textbf{` + texts[i] + `}`
		}
	}
	return strings.Join(texts, " & ") + " \\\\\n"
}

// latexEscapes covers TeX's special characters, those that \\ would take for its
// options, and the symbols in our own texts, which pdfLaTeX lacks.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `|`, `\textbar{}`, `<`, `$<$`, `>`, `$>$`,
	`[`, `{[}`, `*`, `{*}`,
	"α", `$\alpha$`, "β", `$\beta$`, "γ", `$\gamma$`, "µ", `$\mu$`, "×", `$\times$`, "−", `$-$`, "–", `--`,
)

func escapeLaTeX(text string) string { return latexEscapes.Replace(printable(text)) }

// printable keeps a name from breaking a line or steering a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
