package store

import (
	"database/sql"
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// scanDecimal scans a numeric column exactly, however long. The way in is the decimal's String.
func scanDecimal(into *decimal.Decimal) sql.Scanner { return decimalScanner{into} }

type decimalScanner struct{ into *decimal.Decimal }

func (s decimalScanner) Scan(value any) error {
	text, ok := value.(string)
	if !ok {
		return fmt.Errorf("cannot read %T as a decimal", value)
	}
	return s.into.UnmarshalJSON([]byte(text))
}

// numericOf checks that a text is a number that a numeric column could hold, and returns
// it as a query's argument.
func numericOf(text string) (string, error) {
	const maxWholeDigits, maxPlaces = 131_072, 16_383
	var number decimal.Decimal
	if err := number.UnmarshalJSON([]byte(text)); err != nil {
		return "", err
	}
	full := number.String()
	if text == "null" || number.Places() > maxPlaces || len(full) > maxWholeDigits {
		return "", fmt.Errorf("%.40q is no value of the type numeric", text)
	}
	return full, nil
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
