package workbook

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// numberFormat is what a cell's format says of its number. Dates, times and percentages
// are stored as numbers, but must not pass as amounts: spreadsheets turn a typed 1.5 or
// 1/4 into a date.
type numberFormat struct {
	kind numberKind
	// code is set for a date that is shown with the name of its month or day.
	code string
	// affix is what is shown beside the digits of an amount, such as "€".
	affix string
}

type numberKind uint8

const (
	amount numberKind = iota
	percentage
	date
	duration
)

// numberFormats has a workbook's own formats by their numbers.
type numberFormats map[int]numberFormat

// of returns a format, which may be built in. Those from 27 on are East Asian and Thai.
func (own numberFormats) of(id int) numberFormat {
	if format, found := own[id]; found {
		return format
	}
	switch {
	case id == 9, id == 10, id == 67, id == 68:
		return numberFormat{kind: percentage}
	case 15 <= id && id <= 17:
		return numberFormat{kind: date, code: []string{"d-mmm-yy", "d-mmm", "mmm-yy"}[id-15]}
	case id == 14, id == 22, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return numberFormat{kind: date}
	case 18 <= id && id <= 21, 45 <= id && id <= 47:
		return numberFormat{kind: duration}
	}
	return numberFormat{}
}

const literalCodes = `"[^"]*"|\[[^\]]*\]|[\\_*].`

var (
	literals     = regexp.MustCompile(literalCodes)
	elapsedTime  = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	partOfSecond = regexp.MustCompile(`s[.,]0+`)
	showsDigits  = regexp.MustCompile(`[0#?@]|general|standard`)
	dateFields   = regexp.MustCompile(`(?i)` + literalCodes + `|;.*|d+|m+|y+`)
)

// parseFormat reads a format code, such as #,##0.00 or mmm-yy.
func parseFormat(code string) numberFormat {
	const longestCode = 255
	fields := literals.ReplaceAllString(elapsedTime.ReplaceAllString(strings.ToLower(code), "h"), "")
	fields = partOfSecond.ReplaceAllString(strings.ReplaceAll(fields, ";@", ""), "s")
	hasTime, hasName := strings.ContainsAny(fields, "hs"), strings.Contains(fields, "mmm") || strings.Contains(fields, "ddd")
	switch {
	case strings.Contains(fields, "%"):
		return numberFormat{kind: percentage}
	case showsDigits.MatchString(fields):
		return numberFormat{affix: affixOf(code)}
	case hasTime && !strings.ContainsAny(fields, "dy"):
		return numberFormat{kind: duration}
	case hasName && !hasTime && len(code) <= longestCode:
		return numberFormat{kind: date, code: code}
	case strings.ContainsAny(fields, "dmy"), strings.Contains(fields, "aaa"): // the last is a Japanese weekday
		return numberFormat{kind: date}
	}
	return numberFormat{}
}

// shownText matches a format's texts, its currencies as in [$€-407], and what only looks like either.
var shownText = regexp.MustCompile(`"([^"]*)"|\[\$([^\]-]*)[^\]]*\]|\\(.)|([\p{Sc}\x{80}-\x{ffff} ])|\[[^\]]*\]|[_*].|;.*`)

// affixOf returns what a format shows beside the digits of a positive number.
func affixOf(code string) string {
	var shown strings.Builder
	for _, match := range shownText.FindAllStringSubmatch(code, -1) {
		shown.WriteString(strings.Join(match[1:], ""))
	}
	return number.Affix(shown.String())
}

// show writes a number that is no amount, so that it cannot be read as one.
func (f numberFormat) show(value float64, date1904 bool) string {
	const lastDay = 2958465 // in the year 9999
	days := max(min(value, lastDay), 0)
	switch {
	case f.kind == percentage:
		return meant(value).Shift(2).String() + "%"
	case f.kind == duration:
		seconds := int64(math.Round(days * 24 * 60 * 60))
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case f.code == "":
		return dayOf(int(days), date1904).Format(time.DateOnly)
	}
	day := dayOf(int(days), date1904)
	return dateFields.ReplaceAllStringFunc(f.code, func(field string) string { return showField(field, day) })
}

func dayOf(serial int, date1904 bool) time.Time {
	const leapDay = 60 // Excel gives 1900 one
	switch {
	case date1904:
		return time.Date(1904, time.January, 1+serial, 0, 0, 0, 0, time.UTC)
	case serial >= leapDay:
		serial--
	}
	return time.Date(1900, time.January, serial, 0, 0, 0, 0, time.UTC)
}

func showField(field string, day time.Time) string {
	layouts := map[byte][]string{
		'd': {"2", "02", "Mon", "Monday"},
		'm': {"1", "01", "Jan", "January"}, // never the initial, as an M would close a lane
		'y': {"06", "06", "2006"},
	}[strings.ToLower(field)[0]]
	switch {
	case layouts != nil:
		return day.Format(layouts[min(len(field), len(layouts))-1])
	case field[0] == '"':
		return strings.Trim(field, `"`)
	case field[0] == '\\':
		return field[1:]
	}
	return ""
}

// meant undoes binary floating point. A spreadsheet keeps 15 digits, so a typed 5.567 that
// is saved as 5.5670000000000002, or a pasted 29.999999999999996, has only noise beyond them.
func meant(value float64) decimal.Decimal {
	const digits, exactBelow = 15, 1 << 53
	if value == math.Trunc(value) && math.Abs(value) < exactBelow {
		return decimal.FromInt(int64(value))
	}
	return decimal.MustParse(strconv.FormatFloat(value, 'e', digits-1, 64))
}

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
