// Package workbook reads the sheets of an XLSX file.
//
// It decodes the XML itself, as excelize passes over damage in silence and does not
// tell a formula without a value from an empty cell: either would close lanes.
package workbook

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

const (
	workbookPart = "xl/workbook.xml"
	// maxSheets is needed as any number of sheets can name the same part.
	maxSheets = 1000
)

// Is reports whether an archive is a workbook.
func Is(archive *zip.Reader) bool {
	for _, file := range archive.File {
		if partName(file.Name) == workbookPart {
			return true
		}
	}
	return false
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// Opener unpacks a part. Its readers return their own faults for damage and limits.
type Opener func(*zip.File) (io.Reader, error)

type book struct {
	parts    map[string]*zip.File
	open     Opener
	strings  []string
	isDate   []bool // by style
	date1904 bool
	// cells and gaps count what the sheets hold, and the empty cells left of that.
	cells, gaps int

	memory *intake.Share
	// decoding is how much of it is held for XML on its way through the decoder.
	decoding int
}

type contents struct {
	Properties struct {
		Date1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Names []struct {
		Name  string `xml:"name,attr"`
		Sheet *int   `xml:"localSheetId,attr"`
		Value string `xml:",chardata"`
	} `xml:"definedNames>definedName"`
}

// Read returns the worksheets in their order.
func Read(file string, archive *zip.Reader, open Opener, settings intake.Settings) ([]*worksheet.Sheet, error) {
	b := &book{parts: map[string]*zip.File{}, open: open, memory: settings.Memory}
	for _, part := range archive.File {
		b.parts[partName(part.Name)] = part
	}
	var list contents
	if err := b.decode(workbookPart, &list); err != nil {
		return nil, err
	}
	if len(list.Sheets) > maxSheets {
		return nil, intake.Place{}.TooLarge("the workbook has more than %s sheets", phrase.Int(maxSheets))
	}
	b.date1904, _ = strconv.ParseBool(list.Properties.Date1904)
	worksheets, err := b.readShared()
	if err != nil {
		return nil, err
	}

	var sheets []*worksheet.Sheet
	for i, entry := range list.Sheets {
		part, isWorksheet := worksheets[entry.ID]
		if !isWorksheet {
			continue
		}
		sheet := worksheet.New(file, settings)
		sheet.Name, sheet.Format, sheet.Hidden = intake.Clean(entry.Name), "XLSX", strings.HasSuffix(strings.ToLower(entry.State), "hidden")
		if err := intake.CheckName(sheet.Name); err != nil {
			return nil, intake.Place{Within: "sheet " + strconv.Itoa(i+1)}.Errorf("%v", err)
		}
		for _, name := range list.Names {
			if name.Sheet == nil {
				sheet.AddName(name.Name, name.Value)
			}
		}
		for _, name := range list.Names {
			if name.Sheet != nil && *name.Sheet == i {
				sheet.AddName(name.Name, name.Value)
			}
			if name.Sheet == nil && i == 0 || name.Sheet != nil && *name.Sheet == i {
				addSolverName(&sheet.Model, name.Name, name.Value)
			}
		}
		if err := b.readSheet(part, sheet); err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// addSolverName takes in one of the hidden names under which Solver keeps its model.
func addSolverName(model *worksheet.Model, name, value string) {
	switch name {
	case "solver_adj":
		for area := range strings.SplitSeq(value, ",") {
			if _, cells, ok := worksheet.ParseRange(area); ok {
				model.Decisions = append(model.Decisions, cells)
			}
		}
	case "solver_typ":
		model.Sense = map[string]solver.Sense{"1": solver.Maximize, "2": solver.Minimize}[value]
	}
}

// readShared reads the strings and styles, and returns the worksheets' parts by id.
func (b *book) readShared() (map[string]string, error) {
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := b.decode("xl/_rels/workbook.xml.rels", &links)
	worksheets := map[string]string{}
	for _, link := range links.All {
		part := partName(link.Target)
		if !strings.HasPrefix(link.Target, "/") {
			part = path.Join("xl", part)
		}
		switch kind := path.Base(link.Type); {
		case kind == "worksheet":
			worksheets[link.ID] = part
		case err != nil || b.parts[part] == nil:
		case kind == "sharedStrings":
			err = b.readStrings(part)
		case kind == "styles":
			err = b.readStyles(part)
		}
	}
	return worksheets, err
}

// richText is a string, whole or in runs.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (r richText) String() string {
	text := r.Text + strings.Join(r.Runs, "")
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		letter, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(letter))
	})
}

func (b *book) readStrings(part string) error {
	const bytesPerString = 40 // in a growing slice
	return b.each(part, maxCell, func(decoder *xml.Decoder, element xml.StartElement) error {
		if element.Name.Local != "si" {
			return nil
		}
		var text richText
		err := decoder.DecodeElement(&text, &element)
		whole := text.String()
		b.memory.Hold(bytesPerString + len(whole))
		if b.strings = append(b.strings, whole); len(b.strings) > intake.MaxEntries {
			return intake.Place{}.TooLarge("the workbook has too many texts")
		}
		return err
	})
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

func (b *book) readStyles(part string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Styles  []format `xml:"cellXfs>xf"`
	}
	err := b.decode(part, &styles)
	dates := map[int]bool{14: true, 15: true, 16: true, 17: true, 22: true}
	for _, f := range styles.Formats {
		code := strings.ToLower(formatLiterals.ReplaceAllString(f.Code, ""))
		dates[f.ID] = strings.ContainsAny(code, "dy") && strings.Contains(code, "m") && !strings.ContainsAny(code, "0#")
	}
	for _, style := range styles.Styles {
		b.isDate = append(b.isDate, dates[style.ID])
	}
	return err
}

func damaged(format string, args ...any) error {
	return intake.Place{}.Errorf("the workbook is damaged: "+format, args...)
}
