package store

import (
	"database/sql"
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// scanDecimal scans a numeric column exactly. The way in is the decimal's String.
func scanDecimal(into *decimal.Decimal) sql.Scanner { return decimalScanner{into} }

type decimalScanner struct{ into *decimal.Decimal }

func (s decimalScanner) Scan(value any) (err error) {
	text, ok := value.(string)
	if !ok {
		return fmt.Errorf("cannot read %T as a decimal", value)
	}
	*s.into, err = decimal.Parse(text)
	return err
}

// storable replaces what Postgres refuses in text: NUL and invalid UTF-8.
func storable(text string) string {
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", "\uFFFD"), "\uFFFD")
}

// storableAll is storable for an array column, which is never NULL.
func storableAll(texts []string) []string {
	all := make([]string, len(texts))
	for i, text := range texts {
		all[i] = storable(text)
	}
	return all
}
