package workbook

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// recordOf writes each int as two bytes, and other fields as they are.
func recordOf(kind int, fields ...any) []byte {
	var data []byte
	for _, field := range fields {
		switch f := field.(type) {
		case int:
			data = binary.LittleEndian.AppendUint16(data, uint16(f))
		case string:
			data = append(data, f...)
		default:
			data, _ = binary.Append(data, binary.LittleEndian, f)
		}
	}
	header, _ := binary.Append(nil, binary.LittleEndian, [2]uint16{uint16(kind), uint16(len(data))})
	return append(header, data...)
}

var bof, eof = recordOf(recordBOF, 0x0600), recordOf(recordEOF)

// streamOf returns a workbook with its own records, and with one sheet of the others.
func streamOf(own []byte, sheet ...[]byte) []byte {
	tab := func(offset int) []byte { return recordOf(recordBoundSheet, uint32(offset), 0, "\x03\x00May") }
	offset := len(slices.Concat(bof, own, tab(0), eof))
	return slices.Concat(bof, own, tab(offset), eof, bof, slices.Concat(sheet...), eof)
}

func numberAt(row, col int, value float64) []byte { return recordOf(recordNumber, row, col, 0, value) }

func formulaAt(row int, result any, flags int, tokens string) []byte {
	return recordOf(recordFormula, row, 0, 0, result, flags, uint32(0), len(tokens), tokens)
}

const emptyText, awaitedText = "\x03\x00\x00\x00\x00\x00\xff\xff", "\x00\x00\x00\x00\x00\x00\xff\xff"

var xlsStreams = []struct {
	name   string
	stream []byte
	want   string
}{
	{"cells in any order", streamOf(nil, numberAt(1, 0, 2), numberAt(0, 1, 1)), "|1; 2"},
	{"packed numbers", streamOf(nil, recordOf(recordMulRk, 0, 0, 0, int32(-7<<2|2), 0, int32(1234<<2|3), 0, uint32(0x3ff80000), 2)), "-7|12.34|1.5"},
	{"a chart's numbers", streamOf(nil, bof, numberAt(0, 0, 9), eof, numberAt(0, 1, 1)), "|1"},
	{
		"a text that widens in its next record",
		streamOf(slices.Concat(recordOf(recordSST, uint32(2), uint32(2), 3, "\x08", 1, "ab"), recordOf(recordContinue, "\x01", 0x44f, "runs", 1, "\x00c")),
			recordOf(recordLabelSst, 0, 0, 0, uint32(0)), recordOf(recordLabelSst, 0, 1, 0, uint32(1))),
		"abя|c",
	},
	{"zeros that await calculation", streamOf(nil, formulaAt(0, 0.0, 2, ""), formulaAt(1, 0.0, 2, "")), "=?; =?"},
	{"calculated values", streamOf(nil, formulaAt(0, 0.0, 2, ""), formulaAt(1, emptyText, 2, ""), formulaAt(2, 1.0, 2, "")), "0; ; 1"},
	{"a formula's text is missing", streamOf(nil, formulaAt(0, awaitedText, 0, "")), "=?"},
}

func readStream(t *testing.T, stream []byte) ([]*worksheet.Sheet, error) {
	t.Helper()
	b := newBook(t.Context(), "", "XLS", settings)
	err := readRecords(b, stream)
	return b.finish(), err
}

func TestXLSCells(t *testing.T) {
	for _, c := range xlsStreams {
		sheets, err := readStream(t, c.stream)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		expect(t, c.name, cells(sheets[0]), c.want)
	}
}

func TestXlwtCalculatesNothing(t *testing.T) {
	sheet := mustRead(t, testFile(t, "xlwt.xls"))[0]
	expect(t, "cells", cells(sheet), "|Köln|北京|Supply; Ash|4|6.5|30; Elm|5|3|25; Demand|20|35|=?")
	expect(t, "formulas", formulas(sheet), "D4=SUM(D2:D3)")
}

func TestXLSFormulas(t *testing.T) {
	const firstCell, thirdCell = "\x01\x00\x00\x00\x00", "\x01\x02\x00\x00\x00"
	const rightAndAbove = "\x4c\xff\xff\x01\xc0"
	sheets, err := readStream(t, streamOf(nil,
		formulaAt(0, 1.0, 0, firstCell), recordOf(recordArray, 0, 1, 0, 0, uint32(0), 3, "\x1e\x07\x00"), formulaAt(1, 1.0, 0, firstCell),
		formulaAt(2, 1.0, 0, thirdCell), recordOf(recordShrFmla, 2, 3, 0, 0, 5, rightAndAbove), formulaAt(3, 1.0, 0, thirdCell),
		formulaAt(4, 1.0, 0, "\x1e\x07\x00\x41\xff\x00"), formulaAt(5, 1.0, 0, "\x1e\x07\x00\x03")))
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "formulas", formulas(sheets[0]), "A1=7 A2= A3=B2 A4=B3 A5= A6=")
}

func TestXLSRefusals(t *testing.T) {
	whole := streamOf(nil, numberAt(0, 0, 1))
	for want, stream := range map[string][]byte{
		"is encrypted":                streamOf(recordOf(recordFilePass, 1)),
		"it is cut short":             whole[:len(whole)-len(eof)],
		"sheets cannot be found":      streamOf(recordOf(recordBoundSheet, uint32(0), 0, "\x01\x00A")),
		"0x0203 is cut short":         streamOf(nil, recordOf(recordNumber, 0, 0, 0)),
		"out of order":                streamOf(nil, numberAt(0, 0, 1), numberAt(0, 0, 2)),
		"A1: the cell is damaged":     streamOf(nil, recordOf(recordLabelSst, 0, 0, 0, uint32(0))),
		"as one of Excel 95 or later": recordOf(recordBOF, 0x0400),
	} {
		_, err := readStream(t, stream)
		expectFault(t, err, want)
	}
}

func TestOtherCompoundFiles(t *testing.T) {
	file := testFile(t, "xlwt.xls")
	renamed := func(name string) []byte {
		other := slices.Clone(file)
		before, _, _ := bytes.Cut(other, []byte("W\x00o\x00r\x00k\x00b\x00"))
		entry := other[len(before):]
		clear(entry[:64])
		for i := range name {
			entry[2*i] = name[i]
		}
		entry[64] = byte(2*len(name) + 2)
		return other
	}
	for want, file := range map[string][]byte{
		"is encrypted": renamed("EncryptedPackage"), "this kind of document": renamed("WordDocument"), "cut short": file[:2000],
	} {
		_, err := read(t.Context(), file)
		expectFault(t, err, want)
	}
}

func FuzzXLSRecords(f *testing.F) {
	for _, c := range xlsStreams {
		f.Add(c.stream)
	}
	for _, name := range []string{"libreoffice.xls", "gnumeric-95.xls"} {
		stream, err := newBook(f.Context(), "", "", settings).workbookStream(sectionOf(testFile(f, name)))
		if err != nil {
			f.Fatal(err)
		}
		f.Add(stream)
	}
	f.Fuzz(func(t *testing.T, stream []byte) {
		_, err := readStream(t, stream)
		checkAnyOutcome(t, err)
	})
}

func FuzzXLSFormula(f *testing.F) {
	f.Add([]byte("\x25\x01\x00\x02\x00\x03\xc0\x03\xc0\x19\x10\x00\x00\x17\x01\x00a\x08\x3a\x00\x00\x01\x00\x01\x00\x42\x02\x04\x00"), false)
	f.Fuzz(func(t *testing.T, tokens []byte, biff5 bool) {
		b := &xlsBook{book: newBook(t.Context(), "", "", settings), biff5: biff5, codePage: codePage(932)}
		b.tabs, b.linkedTabs, b.labels = []xlsTab{{prefix: "May!"}}, []int{0, -1}, []xlsLabel{{name: "Rate"}}
		b.decompile(tokens, worksheet.Position{Row: 3, Col: 2}, true)
	})
}

func FuzzCompoundFile(f *testing.F) {
	f.Add(testFile(f, "xlwt.xls"))
	f.Fuzz(func(t *testing.T, file []byte) {
		_, err := ReadXLS(t.Context(), "", sectionOf(file), settings)
		checkAnyOutcome(t, err)
	})
}
