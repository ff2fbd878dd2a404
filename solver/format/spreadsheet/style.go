package spreadsheet

import "github.com/xuri/excelize/v2"

// Style is how a workbook shows a cell. It never changes the value, and CSV ignores it.
type Style struct {
	// Format is a number format's code, such as #,##0.00.
	Format string
	Bold   bool
	// Warning shows the cell in red.
	Warning bool
	Layout  Layout
}

// Layout is how a cell uses its room.
type Layout uint8

// The layouts. Without one, text stands to the left and numbers to the right.
const (
	Right   Layout = iota + 1 // as a heading above numbers
	Wrapped                   // to the left, on as many lines as it needs
	Title                     // large; it runs on over its neighbours, and widens no column
	Note                      // grey; it runs on likewise
)

// Styled returns the cell in a style.
func (c Cell) Styled(style Style) Cell {
	c.style = style
	return c
}

// styleSheet adds each style to a workbook once.
type styleSheet struct {
	book *excelize.File
	ids  map[styleKey]int
}

type styleKey struct {
	Style
	shaded bool
}

func (s styleSheet) id(key styleKey) (id int, err error) {
	id, known := s.ids[key]
	if !known {
		id, err = s.book.NewStyle(key.definition())
		s.ids[key] = id
	}
	return id, err
}

func (k styleKey) definition() *excelize.Style {
	const red, grey, shade = "B42323", "59626F", "E9EDF2"
	style := &excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: k.Bold}}
	if k.Format != "" {
		style.CustomNumFmt = &k.Format
	}
	switch k.Layout {
	case Right:
		style.Alignment = &excelize.Alignment{Horizontal: "right", Indent: 1}
	case Wrapped:
		style.Alignment = &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true}
	case Title:
		style.Font.Size, style.Font.Bold = 15, true
	case Note:
		style.Font.Color = grey
	}
	if k.Warning {
		style.Font.Color = red
	}
	if k.shaded {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{shade}}
	}
	return style
}
