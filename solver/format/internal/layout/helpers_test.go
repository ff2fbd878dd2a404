package layout

import (
	"bufio"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/textfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

const (
	costRows   = ",Rome,Nice,Bern\nOslo,4,6,9\nBergen,5,3,7\n"
	costsTable = ",Rome,Nice,Bern,Supply\nOslo,4,6,9,20\nBergen,5,3,7,30\nDemand,10,25,15\n"
	planTable  = ",Rome,Nice,Bern,Supply\nOslo,10,0,10,20\nBergen,0,25,5,30\nDemand,10,25,15\n"
	supplyList = "Name,Supply\nBergen,30\nOslo,20\n"
	demandList = "Name,Demand\nRome,10\nNice,25\nBern,15\n"
)

var testSettings = intake.Settings{MaxLanes: 1000, MaxLines: 100}

func sheetOf(t *testing.T, file, csv string) *worksheet.Sheet {
	t.Helper()
	text, err := textfile.Decode(bufio.NewReader(strings.NewReader(csv)), "")
	if err != nil {
		t.Fatal(err)
	}
	sheet, err := text.Split(file, testSettings)
	if err != nil {
		t.Fatal(err)
	}
	return sheet
}

func tableOf(t *testing.T, csv string) *table {
	t.Helper()
	tables := scanned(sheetOf(t, "a.csv", csv)).tables
	if len(tables) != 1 {
		t.Fatalf("found %d tables, want 1", len(tables))
	}
	return tables[0]
}

// finderOf puts the texts on the sheets a.csv, b.csv and so on.
func finderOf(t *testing.T, texts ...string) *finder {
	t.Helper()
	f := &finder{settings: testSettings}
	for i, csv := range texts {
		f.pages = append(f.pages, scanned(sheetOf(t, string(rune('a'+i))+".csv", csv)))
	}
	return f
}

func scanned(sheet *worksheet.Sheet) *Page {
	page := NewPage(sheet)
	page.scan()
	return page
}
