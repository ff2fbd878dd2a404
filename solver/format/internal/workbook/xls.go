package workbook

import (
	"cmp"
	"context"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// xlsBook reads an XLS file of Excel 97 (BIFF8) or Excel 95 (BIFF5). Its stream is a run of
// records: the workbook's own first, and then each sheet's, all between a BOF and an EOF.
type xlsBook struct {
	*book
	stream []byte
	// walked counts the bytes of the records that were visited.
	walked int

	biff5    bool
	codePage encoding.Encoding
	formats  numberFormats
	// styleFormats has each style's format, which the file may define later.
	styleFormats []int
	tabs         []xlsTab
	labels       []xlsLabel
	// ownLinks says of each linked workbook whether it is this one, and linkedTabs has the
	// tab that each link to a sheet means, or -1.
	ownLinks   []bool
	linkedTabs []int
}

// xlsTab is a sheet of any kind, such as a chart.
type xlsTab struct {
	name, prefix        string
	offset              int
	hidden, isWorksheet bool
	sheet               *worksheet.Sheet
}

// xlsLabel is a defined name.
type xlsLabel struct {
	name   string
	tab    int // from 1, or 0 for all
	tokens []byte
}

// ReadXLS returns the worksheets of a file that starts with [CompoundMagic], in their order.
func ReadXLS(ctx context.Context, file string, content *io.SectionReader, settings intake.Settings) ([]*worksheet.Sheet, error) {
	b := newBook(ctx, file, "XLS", settings)
	stream, err := b.workbookStream(content)
	if err == nil {
		err = readRecords(b, stream)
	}
	if err != nil {
		return nil, err
	}
	return b.finish(), nil
}

func readRecords(common *book, stream []byte) error {
	const biff5, biff8 = 0x0500, 0x0600
	b := &xlsBook{book: common, stream: stream, codePage: charmap.Windows1252, formats: numberFormats{}}
	first, _ := firstRecord(stream)
	version := first.uint16()
	if first.kind != recordBOF || version != biff5 && version != biff8 {
		return damaged("it does not start as one of Excel 95 or later does")
	}
	b.biff5 = version == biff5
	if err := b.each(0, b.visit); err != nil {
		return err
	}
	for _, id := range b.styleFormats {
		b.styles = append(b.styles, b.formats.of(id))
	}
	for i, tab := range b.tabs {
		if !tab.isWorksheet {
			continue
		}
		g, err := b.addSheet(tab.name, tab.hidden)
		if err != nil {
			return err
		}
		if err := newXLSSheet(b, g).read(tab.offset); err != nil {
			return err
		}
		b.tabs[i].sheet = g.sheet
	}
	b.addLabels()
	return nil
}

// each visits the records from a BOF to its EOF, but not those of the charts within.
func (b *xlsBook) each(offset int, visit func(*record) error) error {
	rest := b.stream[min(offset, len(b.stream)):]
	for depth := 0; ; {
		r, ok := firstRecord(rest)
		b.walked += len(rest) - len(r.after)
		// Sheets that overlap would have the same records read a thousand times.
		if !ok || depth == 0 && r.kind != recordBOF || b.walked > len(b.stream) {
			return damaged("it is cut short, or its sheets cannot be found")
		}
		switch rest = r.after; {
		case r.kind == recordBOF:
			depth++
		case r.kind == recordEOF:
			if depth--; depth == 0 {
				return nil
			}
		case depth == 1:
			if err := cmp.Or(visit(&r), b.ctx.Err()); err != nil {
				return err
			}
			if r.short {
				return damaged("a record of kind %#04x is cut short", r.kind)
			}
		}
	}
}

func (b *xlsBook) visit(r *record) error {
	const bytesPerByte = 8 // the most that a record takes as an entry of a list
	b.memory.Hold(len(r.data) * bytesPerByte)
	switch r.kind {
	case recordFilePass:
		return encrypted()
	case recordCodePage:
		b.codePage = codePage(r.uint16())
	case recordDate1904:
		b.date1904 = r.uint16() == 1
	case recordFormat:
		b.readFormat(r)
	case recordXF:
		r.skip(2)
		b.styleFormats = append(b.styleFormats, r.uint16())
	case recordBoundSheet:
		return b.readTab(r)
	case recordSST:
		return b.readTexts(r)
	case recordSupBook:
		const own = 0x0401
		r.skip(2)
		b.ownLinks = append(b.ownLinks, r.uint16() == own)
	case recordExternSheet:
		b.readLinks(r)
	case recordLbl:
		b.readLabel(r)
	}
	return nil
}

// text reads a text, after its length.
func (b *xlsBook) text(r *record, length int) string {
	if !b.biff5 {
		return r.unicodeText(length)
	}
	text, _ := b.codePage.NewDecoder().Bytes(r.bytes(length)) // a decoder replaces what it does not know
	return string(text)
}

func (b *xlsBook) readFormat(r *record) {
	id, length := r.uint16(), r.uint8()
	if !b.biff5 {
		length |= r.uint8() << 8
	}
	b.formats[id] = parseFormat(b.text(r, length))
}

func (b *xlsBook) readTab(r *record) error {
	const hiddenStates, worksheetKind = 3, 0
	tab := xlsTab{offset: r.size(), hidden: r.uint8()&hiddenStates != 0, isWorksheet: r.uint8() == worksheetKind}
	tab.name = b.text(r, r.uint8())
	tab.prefix = sheetPrefix(tab.name)
	b.tabs = append(b.tabs, tab)
	return checkSheets(len(b.tabs))
}

func (b *xlsBook) readTexts(r *record) error {
	r.skip(4)
	for count := r.size(); count > 0 && r.more(); count-- {
		if err := cmp.Or(b.addText(r.unicodeText(r.uint16())), b.ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

func (b *xlsBook) readLinks(r *record) {
	if b.biff5 {
		return // its references have their tabs in them
	}
	for count := r.uint16(); count > 0 && r.more(); count-- {
		link, first, last := r.uint16(), r.uint16(), r.uint16()
		if link >= len(b.ownLinks) || !b.ownLinks[link] || first != last {
			first = -1
		}
		b.linkedTabs = append(b.linkedTabs, first)
	}
}

func (b *xlsBook) readLabel(r *record) {
	const isBuiltIn = 0x20
	flags, _, length, size, _, tab := r.uint16(), r.uint8(), r.uint8(), r.uint16(), r.uint16(), r.uint16()
	r.skip(4)
	label := xlsLabel{name: b.text(r, length), tab: tab, tokens: r.bytes(size)}
	if flags&isBuiltIn != 0 {
		label.name = "" // such as the print area, which has only a number
	}
	b.labels = append(b.labels, label)
}

func (b *xlsBook) addLabels() {
	for _, label := range b.labels {
		var sheet *worksheet.Sheet
		if 0 < label.tab && label.tab <= len(b.tabs) {
			sheet = b.tabs[label.tab-1].sheet
		}
		if label.name != "" && (label.tab == 0 || sheet != nil) {
			b.addName(sheet, label.name, b.decompile(label.tokens, worksheet.Position{}, true))
		}
	}
}
