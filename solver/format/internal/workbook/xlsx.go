package workbook

import (
	"encoding/xml"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// xlsxContents is the part that lists an XLSX file's sheets and names.
const xlsxContents = "xl/workbook.xml"

type xlsxList struct {
	Properties struct {
		Date1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		OnLoad string `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Names []struct {
		Name    string `xml:"name,attr"`
		Sheet   *int   `xml:"localSheetId,attr"`
		Formula string `xml:",chardata"`
	} `xml:"definedNames>definedName"`
}

func readXLSX(p *zipped) error {
	var list xlsxList
	if err := p.decode(xlsxContents, &list); err != nil {
		return err
	}
	if err := checkSheets(len(list.Sheets)); err != nil {
		return err
	}
	p.date1904 = isTrue(list.Properties.Date1904)
	worksheets, err := p.readLinked()
	if err != nil {
		return err
	}

	sheets := map[int]*worksheet.Sheet{}
	for i, entry := range list.Sheets {
		part, isWorksheet := worksheets[entry.ID]
		if !isWorksheet {
			continue
		}
		g, err := p.addSheet(unescape(entry.Name), strings.HasSuffix(strings.ToLower(entry.State), "hidden"))
		if err != nil {
			return err
		}
		if err := newXLSXSheet(g, isTrue(list.Calculation.OnLoad)).read(p, part); err != nil {
			return err
		}
		sheets[i] = g.sheet
	}
	for _, name := range list.Names {
		if name.Sheet == nil {
			p.addName(nil, unescape(name.Name), unescape(name.Formula))
		} else if sheet := sheets[*name.Sheet]; sheet != nil {
			p.addName(sheet, unescape(name.Name), unescape(name.Formula))
		}
	}
	return nil
}

// readLinked reads the texts and styles, and returns the worksheets' parts by id.
func (p *zipped) readLinked() (map[string]string, error) {
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := p.decode("xl/_rels/workbook.xml.rels", &links)
	worksheets := map[string]string{}
	for _, link := range links.All {
		part := partName(link.Target)
		if !strings.HasPrefix(link.Target, "/") {
			part = path.Join("xl", part)
		}
		switch kind := path.Base(link.Type); {
		case kind == "worksheet":
			worksheets[link.ID] = part
		case err != nil || p.parts[part] == nil:
		case kind == "sharedStrings":
			err = p.readTexts(part)
		case kind == "styles":
			err = p.readStyles(part)
		}
	}
	return worksheets, err
}

// richText is a string, whole or in runs.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (r richText) String() string { return unescape(r.Text + strings.Join(r.Runs, "")) }

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XLSX writes as _x0009_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		letter, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(letter))
	})
}

func (p *zipped) readTexts(part string) error {
	return p.each(part, maxCell, func(x *xmlPart, element xml.StartElement) error {
		if element.Name.Local != "si" {
			return nil
		}
		var text richText
		if err := x.DecodeElement(&text, &element); err != nil {
			return err
		}
		return p.addText(text.String())
	})
}

func (p *zipped) readStyles(part string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Styles  []format `xml:"cellXfs>xf"`
	}
	err := p.decode(part, &styles)
	formats := numberFormats{}
	for _, f := range styles.Formats {
		formats[f.ID] = parseFormat(f.Code)
	}
	p.styles = make([]numberFormat, len(styles.Styles))
	for i, style := range styles.Styles {
		p.styles[i] = formats.of(style.ID)
	}
	return err
}
