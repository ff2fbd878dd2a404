package workbook

import (
	"encoding/xml"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// The parts of an OpenDocument file that list the others, and that have all the sheets.
const odsManifest, odsContent = "meta-inf/manifest.xml", "content.xml"

// odsBook reads an ODS file.
type odsBook struct {
	*zipped
	// hidingStyles has the names of the styles that hide a sheet.
	hidingStyles  map[string]bool
	isSpreadsheet bool
}

func readODS(p *zipped) error {
	err := p.each(odsManifest, maxCell, func(_ *xmlPart, element xml.StartElement) error {
		if element.Name.Local == "encryption-data" {
			return encrypted()
		}
		return nil
	})
	if err != nil {
		return err
	}
	b := &odsBook{zipped: p, hidingStyles: map[string]bool{}}
	if err := p.each(odsContent, maxCell, b.visit); err != nil {
		return err
	}
	if !b.isSpreadsheet {
		return OtherDocument()
	}
	return nil
}

func (b *odsBook) visit(x *xmlPart, element xml.StartElement) error {
	switch element.Name.Local {
	case "style":
		return b.readStyle(x, attribute(element, "name"))
	case "spreadsheet":
		b.isSpreadsheet = true
		return x.walk(b.visitSpreadsheet)
	}
	return nil
}

func (b *odsBook) readStyle(x *xmlPart, name string) error {
	return x.walk(func(_ *xmlPart, element xml.StartElement) error {
		if element.Name.Local == "table-properties" && attribute(element, "display") == "false" {
			b.memory.Hold(bytesPerName + len(name))
			b.hidingStyles[name] = true
		}
		return nil
	})
}

func (b *odsBook) visitSpreadsheet(x *xmlPart, element xml.StartElement) error {
	name := attribute(element, "name")
	// A sheet such as 'file:///rates.ods'#May is what a link remembers of another file.
	isLinked := strings.HasPrefix(name, "'") && strings.Contains(name, "'#")
	switch kind := element.Name.Local; {
	case kind == "named-expressions":
		return b.readNames(x, nil)
	case kind == "table" && !isLinked:
		g, err := b.addSheet(name, b.hidingStyles[attribute(element, "style-name")])
		if err != nil {
			return err
		}
		if err := x.walk((&odsSheet{grid: g}).visit); err != nil {
			return err
		}
		return g.close()
	}
	return x.skip()
}

// readNames reads the names of a sheet, or of the workbook if sheet is nil. LibreOffice
// keeps its solver's model under the same names as Excel.
func (b *book) readNames(x *xmlPart, sheet *worksheet.Sheet) error {
	return x.walk(func(_ *xmlPart, element xml.StartElement) error {
		switch name := attribute(element, "name"); element.Name.Local {
		case "named-range":
			b.addName(sheet, name, fromOpenFormula("["+attribute(element, "cell-range-address")+"]"))
		case "named-expression":
			b.addName(sheet, name, fromOpenFormula(attribute(element, "expression")))
		}
		return nil
	})
}
