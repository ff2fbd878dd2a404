package format

import (
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layout"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// The size of a [Sheet].
const glimpseRows, glimpseColumns = 40, 26

func (o opener) emitSheets(p *part, sheets ...*worksheet.Sheet) error {
	for _, sheet := range sheets {
		p.sheets = append(p.sheets, Sheet{Name: sheet.Title(), Cells: sheet.Glimpse(glimpseRows, glimpseColumns)})
		p.pages = append(p.pages, layout.NewPage(sheet))
	}
	p.memory = o.settings.Memory.HandOver()
	return o.emit(p)
}
