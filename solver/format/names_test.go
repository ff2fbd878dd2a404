package format_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

const tooLongName = "is longer than the limit of 500 characters"

func TestEveryFormatHasTheSameLimitOnNames(t *testing.T) {
	// The second is written with an apostrophe in front.
	for _, start := range []string{"é", "="} {
		for kind, place := range map[format.Kind]string{format.JSON: "sources[0]", format.CSV: "cell A2", format.XLSX: "cell A2", format.DIMACS: "line 4"} {
			for _, length := range []int{500, 501, 502, 10_000} {
				name := start + strings.Repeat("é", length-1)
				b := solver.Builder{Sources: []solver.Line{{Name: name}}, Destinations: []solver.Line{{}}}
				b.AddLane(0, 0, decimal.FromInt(1))
				built, err := b.Build()
				if err != nil {
					t.Fatal(err)
				}
				p, err := format.Read(t.Context(), format.Options{}, format.File{Content: bytes.NewReader(written(t, kind, built))})
				if length == 500 && (err != nil || p.Sources()[0].Name != name) {
					t.Errorf("%s: the longest name does not come back: %v", kind, err)
				}
				if length > 500 && (err == nil || !strings.Contains(err.Error(), place+": the name") || !strings.HasSuffix(err.Error(), tooLongName)) {
					t.Errorf("%s: a name of %d characters gives %v", kind, length, err)
				}
			}
		}
	}
}

func TestLongNames(t *testing.T) {
	longest := strings.Repeat("n", 500)
	long := longest + "n"
	refusedAt := func(place string) string {
		return "error: " + place + `: the name "` + longest[:60] + `…" ` + tooLongName
	}
	check(t, []example{
		{"a shared text", workbookWith(t, map[string]string{"texts.xml": strings.Replace(sharedStrings, "X", strings.Repeat("n", 1e6), 1)}), "", refusedAt("cell B1")},
		{"a sheet", workbookWith(t, map[string]string{"workbook.xml": `<w><sheets><sheet name="` + long + `" id="1"/></sheets></w>`}), "", refusedAt("sheet 1")},
		{"a file in an archive", string(zipped(t, zip.Store, long, tableau)), "", refusedAt("a file in the archive")},
		{"a problem in a table", "Problem name," + long + "\n\n" + tableau, "", refusedAt("the problem's name")},
		{"a problem in JSON", `{"name":"` + long + `","supply":[1],"demand":[1],"costs":[[1]]}`, "", refusedAt("the problem's name")},
		{"only in a lane", `{"supply":[1],"demand":[1],"lanes":[["` + long + `",0,1]]}`, "unknown-names=zero", refusedAt("lanes[0]")},
		{"once numbered", `{"sources":["` + longest + `","` + longest + `"],"supply":[1,1],"demand":[1],"costs":[[1],[1]]}`, "duplicates=rename", "error: sources[1]: once it is numbered"},
		{"a remark is no name", strings.Repeat("Some words. ", 1000) + "\n\n" + tableau, "", named},
	})
}
