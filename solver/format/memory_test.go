package format_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// liveHeap returns the bytes that survive a collection.
func liveHeap() int64 {
	runtime.GC()
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// measured reads a file while it collects garbage without pause. It returns the most
// memory that was seen in use, and the most that was reported.
func measured(t *testing.T, file []byte) (peak, reported int64, err error) {
	t.Helper()
	// What is allocated during a collection survives it, and a close goal keeps that little.
	defer debug.SetGCPercent(debug.SetGCPercent(25))
	var done atomic.Bool
	before, peaks := liveHeap(), make(chan int64)
	go func() {
		var most int64
		for !done.Load() {
			most = max(most, liveHeap()-before)
		}
		peaks <- most
	}()
	options := format.Options{Progress: func(_, memory int64) { reported = max(reported, memory) }}
	for reading := range format.ReadAll(t.Context(), options, format.File{Content: bytes.NewReader(file)}) {
		err = reading.Err
	}
	done.Store(true)
	return <-peaks, reported, err
}

// numberedCopies repeats a pattern, with each copy's number, from 1, for its verbs.
func numberedCopies(pattern string, copies int) string {
	var text strings.Builder
	for i := range copies {
		fmt.Fprintf(&text, pattern, i+1)
	}
	return text.String()
}

// workbookWith returns a workbook of one lane, with the named parts replaced.
func workbookWith(tb testing.TB, replaced map[string]string) string {
	tb.Helper()
	var members []string
	for name, content := range map[string]string{
		"workbook.xml": `<workbook><sheets><sheet name="May" id="1"/></sheets></workbook>`,
		"_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="/worksheet" Target="sheet.xml"/>` +
			`<Relationship Type="/sharedStrings" Target="texts.xml"/><Relationship Type="/styles" Target="styles.xml"/></Relationships>`,
		"sheet.xml": sheetWith(`<c r="B2"><v>4</v></c>`), "texts.xml": sharedStrings, "styles.xml": styles,
	} {
		if other, found := replaced[name]; found {
			content = other
		}
		members = append(members, "xl/"+name, content)
	}
	return string(zipped(tb, zip.Deflate, members...))
}

// swelling is a file that is small, or packs small, but would take much memory.
type swelling struct {
	name string
	file func() string
	// refusal is part of the message, if the file is over a limit.
	refusal string
}

func swellingWorkbooks(t *testing.T) []swelling {
	repeat := strings.Repeat
	part := func(name, opening, unit string, copies int, closing string) func() string {
		return func() string {
			return workbookWith(t, map[string]string{name: opening + repeat(unit, copies) + closing})
		}
	}
	sheets := func(count int, rows, texts string) string {
		return workbookWith(t, map[string]string{
			"workbook.xml": "<w><sheets>" + numberedCopies(`<sheet name="%d" id="1"/>`, count) + "</sheets></w>",
			"sheet.xml":    "<w>" + rows + "</w>", "texts.xml": "<sst>" + texts + "</sst>",
		})
	}
	all := []swelling{
		{"nested tags in a cell", part("sheet.xml", "<w><row><c>", "<a>", 1e6, ""), "nested more than 100 deep"},
		{"nested tags that are skipped", part("sheet.xml", "<w><extLst>", "<a>", 1e6, ""), "nested more than 100 deep"},
		{"nested long tags", part("sheet.xml", "", "<"+repeat("a", 500_000)+">", 90, ""), "over 1 MiB"},
		{"nested namespaces", part("sheet.xml", "", "<a"+repeat(` xmlns:a=""`, 10_000)+">", 90, ""), "over 1 MiB"},
		{"a long text", part("texts.xml", "<sst><si><t>", "a", 10e6, "</t></si></sst>"), "over 1 MiB"},
		{"a long comment", part("sheet.xml", "<w><!--", "a", 10e6, "--></w>"), "over 1 MiB"},
		{"many attributes", part("sheet.xml", "<w", ` a=""`, 1e6, "/>"), "over 1 MiB"},
		{"attributes within the limit", part("sheet.xml", "<w", ` a=""`, 200_000, "/>"), ""},
		{"a value in pieces", part("sheet.xml", "<w><row><c><v>", repeat("1", 1e5)+"<a/>", 100, "</v></c></row></w>"), "over 4 MiB"},
		{"many runs", part("texts.xml", "<sst><si><r>", "<t/>", 2e6, "</r></si></sst>"), "over 4 MiB"},
		{"many texts", part("texts.xml", "<sst>", "<si><t>"+repeat("a", 10_000)+"</t></si>", 1200, "</sst>"), ""},
		{"many styles", part("styles.xml", "<s><cellXfs>", "<xf/>", 250_000, "</cellXfs></s>"), ""},
		{"many links", part("_rels/workbook.xml.rels", "<r>", "<Relationship/>", 150_000, "</r>"), ""},
		{"many Solver ranges", part("workbook.xml", `<w><sheets><sheet id="1"/></sheets><definedNames>`,
			`<definedName name="solver_adj">`+repeat("A1,", 10_000)+"</definedName>", 40, "</definedNames></w>"), ""},
		{"many sheets", func() string { return sheets(50_000, "", "") }, "more than 1,000 sheets"},
		{"far cells in many sheets", func() string { return sheets(30, `<row r="15000"><c><v>1</v></c></row>`, "") }, ""},
		{"a long text in many sheets", func() string {
			return sheets(40, `<row><c t="s"><v>0</v></c></row>`, "<si><t>"+repeat("a", 300_000)+"</t></si>")
		}, ""},
		{"long names of formulas", func() string {
			return sheets(1, numberedCopies(`<row><c><f si="%d`+repeat("0", 300_000)+`">1</f></c></row>`, 40), "")
		}, ""},
	}
	for _, name := range []string{"workbook.xml", "_rels/workbook.xml.rels", "sheet.xml", "texts.xml", "styles.xml"} {
		all = append(all, swelling{"nested tags in " + name, part(name, "", "<a>", 1e6, ""), "nested more than 100 deep"})
	}
	return all
}

func swellingArchives(t *testing.T) []swelling {
	members := func(count int, name, content string) string {
		var all []string
		for i := range count {
			all = append(all, fmt.Sprintf(name, i), content)
		}
		return string(zipped(t, zip.Store, all...))
	}
	return []swelling{
		{"a zip that must be copied", func() string { return string(gzipped(t, members(1, ".%d", strings.Repeat("a", 12e6)))) }, ""},
		{"a long directory", func() string { return members(60_000, ".%d", "") }, ""},
		{"a directory over the limit", func() string { return members(600, ".%d"+strings.Repeat("a", 60_000), "") }, "list of files is over 32 MiB"},
		{"many files that wait for others", func() string { return members(20, "%d.csv", "Supply\n"+strings.Repeat("1\n", 10_000)) }, ""},
	}
}

func swellingTexts() []swelling {
	repeat := strings.Repeat
	text := func(opening, unit string, copies int, closing string) func() string {
		return func() string { return opening + repeat(unit, copies) + closing }
	}
	numbered := func(opening, pattern string, copies int, closing string) func() string {
		return func() string { return opening + numberedCopies(pattern, copies) + closing }
	}
	long, ones := repeat("a", 30_000), repeat("1,", 399)+"1"
	return []swelling{
		{"a row of empty cells", text("a,1\n", ",", 2e6, "\n"), ""},
		{"a far cell", text("a,1\n", ",", 1e6, "1\n"), ""},
		{"a wide row", text("", "1,", 100_000, "1\n"), ""},
		{"a row of distinct texts", numbered("", "a%d,", 60_000, "\n"), ""},
		{"many lists beside many names", text(repeat("Name,", 1200)+repeat("Supply,", 1200)+"\n", repeat("a,", 1200)+repeat("1,", 1200)+"\n", 2, ""), ""},
		{"many lists of the same names", numbered("From,To,Cost\nA,X,1\n\n"+repeat("Name,", 6)+repeat("Supply,", 50)+"\n",
			repeat("n%[1]d,", 6)+repeat("1,", 50)+"\n", 800, ""), ""},
		{"long cells", numbered("", "%d"+long+",1\n", 400, ""), ""},
		{"long numbers in cells", text("", repeat("1.00000000000000e400,", 400)+"\n", 120, ""), ""},
		{"one long number in every cell", text("400 400\n"+repeat(repeat("1 ", 400)+"\n", 2), repeat("1e400 ", 400)+"\n", 400, ""), ""},
		{"short lines under aligned ones", text(repeat(repeat("1  ", 1500)+"\n", 2), "a\n", 1500, ""), ""},
		{"a long rate", func() string {
			return "Rate per km,1e400\n\nName,Lat,Lon,Supply,Demand\n" + numberedCopies("A%d,0,0,1,\nX%[1]d,0,1,,1\n", 200)
		}, ""},

		{"nested JSON", text(`{"meta":`, "[", 1e6, ""), "nested more than 100 deep"},
		{"many JSON lines", text(`{"supply":[`, "1,", 150_000, "1]}"), ""},
		{"many JSON names", text(`{"sources":[`, "1,", 150_000, "1]}"), ""},
		{"long JSON names", numbered(`{"sources":[`, `"%d`+long+`",`, 400, "1]}"), ""},
		{"long JSON keys", numbered(`{"supply":{`, `"%d`+long+`":1,`, 400, "}}"), ""},
		{"long names of lanes", numbered(`{"lanes":[`, `["%d`+long+`",0,1],`, 400, "]}"), ""},
		{"long JSON costs", text(`{"costs":[`, "["+strings.ReplaceAll(ones, "1", "1e400")+"],", 120, "]}"), ""},
		{"long JSON capacities", text(`{"capacities":[`, "["+strings.ReplaceAll(ones, "1", "1e400")+"],", 120, "]}"), ""},

		{"many JSON sites", text(`{"lanes":[],"sites":[`, "{},", 40_000, "{}]}"), ""},
		{"many named lanes", numbered(`{"sites":["A","B"],"lanes":[`, `{"from":0,"to":1,"cost":1,"name":"%d"},`, 40_000, "]}"), ""},
		{"many sites", numbered("From,To,Cost\nA,1,1\n\nSite,Supply,Demand,Fixed cost\nA,1\n", "%d,,1,1\n", 30_000, ""), ""},

		{"many nodes", numbered("p min 60000 0\n", "n %d 1\n", 60_000, ""), ""},
		{"long names of nodes", numbered("p min 1000 0\n", `c hitchcock {"node":%d,"side":"sources","name":"`+long+"\"}\n", 400, ""), "limit of 500 characters"},
		{"a negative count of arcs", text("p min 0 0\np min 2 -1\n", "a 1 2 0 1 1\n", 500_000, ""), "more arcs than"},
	}
}

// A server reserves what Progress reports. That is an estimate, and a collection counts
// some garbage as live, so the test allows a factor and a fixed amount.
func TestSwellingFilesAreRefusedOrReported(t *testing.T) {
	const factor, fixed = 2, 6 << 20
	for _, group := range [][]swelling{swellingWorkbooks(t), swellingArchives(t), swellingTexts()} {
		for _, c := range group {
			t.Run(c.name, func(t *testing.T) {
				file := []byte(c.file())
				peak, reported, err := measured(t, file)
				runtime.KeepAlive(file)
				t.Logf("%d KiB took %d MiB, and reported %d MiB", len(file)>>10, peak>>20, reported>>20)
				if peak > factor*reported+fixed {
					t.Error("that is more than was reported")
				}
				if fault, typed := errors.AsType[*format.Error](err); err != nil && !typed {
					t.Errorf("the error %q is not fit to show", err)
				} else if c.refusal != "" && (err == nil || !strings.Contains(fault.Cause, c.refusal)) {
					t.Errorf("got the error %v, want %q", err, c.refusal)
				}
			})
		}
	}
}

// Otherwise an upload of many small problems would wait for memory as a large one.
func TestMemoryIsNoLongerReportedOnceItsProblemIsRead(t *testing.T) {
	reportedFor := func(copies int) int64 {
		members := []string{"many.jsonl", strings.Repeat(string(written(t, format.JSON, mustRead(t, tableau))), copies)}
		for i := range copies {
			members = append(members, fmt.Sprint(i, ".csv"), tableau+strings.Repeat("\n", 1000))
		}
		_, reported, err := measured(t, zipped(t, zip.Store, members...))
		if err != nil {
			t.Fatal(err)
		}
		return reported
	}
	if one, many := reportedFor(1), reportedFor(50); many > 2*one {
		t.Errorf("one problem is said to take %d bytes, and 50 in turn %d", one, many)
	}
}
