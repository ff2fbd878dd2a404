package format

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// ParseCell reads one typed cell as a file's cell is read, with its currency sign
// and thousands separators. A cell that is empty or marks a closed lane (M, X, -,
// infinity) is not filled. With no mark, 1.234 has a decimal point and 1,234 is
// refused. The error says what is wrong with the text, and is fit to show.
func ParseCell(text string, mark DecimalMark) (value decimal.Decimal, filled bool, err error) {
	if text = strings.TrimSpace(text); text == "" || number.ClosesLane(text) {
		return decimal.Decimal{}, false, nil
	}
	if value, err = number.Parse(text, number.Mark(mark)); err == nil {
		err = intake.CheckNumber(value)
	}
	return value, err == nil, err
}

// ParseCost is [ParseCell] for a lane's cost, which may be uncertain: an interval [3, 5], a grey
// number ⊗[3, 5], a triangle (2, 4, 7) or a trapezoid (1, 4, 9, 19). It returns no number for a
// closed lane, one for a plain cost, and else two to four that rise.
func ParseCost(text string, mark DecimalMark) ([]decimal.Decimal, error) {
	if text = strings.TrimSpace(text); text == "" || number.ClosesLane(text) {
		return nil, nil
	}
	numbers, err := number.ParseCost(text, number.Mark(mark))
	for i := 0; err == nil && i < len(numbers); i++ {
		err = intake.CheckNumber(numbers[i])
	}
	if err != nil {
		return nil, err
	}
	return numbers, nil
}

// CheckName refuses a name that would be refused in a file, as it has over 500
// characters. The error is fit to show.
func CheckName(name string) error { return intake.CheckName(name) }
