// Package numfmt writes numbers, and the words around them, for people, the same way on pages and in the terminal.
package numfmt

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Number writes every digit, with thousands separated: 1,234.5.
func Number(d decimal.Decimal) string { return grouped(d.String()) }

// Padded is [Number] with at least so many decimal places, so that a column's points line up.
func Padded(d decimal.Decimal, places int) string {
	text := Number(d)
	if d.Places() == 0 && places > 0 {
		text += "."
	}
	return text + strings.Repeat("0", max(0, places-d.Places()))
}

// Signed is [Number] with a plus sign on a positive number, for changes.
func Signed(d decimal.Decimal) string {
	if d.Sign() > 0 {
		return "+" + Number(d)
	}
	return Number(d)
}

// Int writes a count with thousands separated.
func Int[N ~int | ~int32 | ~int64](n N) string { return grouped(strconv.FormatInt(int64(n), 10)) }

// Count writes a count with its noun, which takes an s unless there is one: 1,200 lanes.
func Count[N ~int | ~int32 | ~int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Int(n) + " " + noun
}

// List joins the items of a sentence: "Ash, Elm and Oak".
func List(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Capitalised returns a text with a capital first letter, to open a sentence or head a column.
func Capitalised(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// Size writes a problem's sources by its destinations: 10 × 1,000.
func Size(sources, destinations int) string { return Int(sources) + " × " + Int(destinations) }

// NetworkSize is [Size] with any hubs: 2 × 3, 1 hub.
func NetworkSize(sources, destinations, hubs int) string {
	switch {
	case hubs == 0:
		return Size(sources, destinations)
	case sources+destinations == 0:
		return Count(hubs, "hub")
	default:
		return Size(sources, destinations) + ", " + Count(hubs, "hub")
	}
}

// Percent writes a fraction as a percentage: 0.021 is 2.1%. A fraction that is not
// zero never reads as zero.
func Percent(fraction float64) string {
	percent := 100 * fraction
	switch size := math.Abs(percent); {
	case size == 0:
		return "0%"
	case size < 0.095:
		places := 1 - int(math.Floor(math.Log10(size)))
		return strings.TrimRight(strconv.FormatFloat(percent, 'f', places, 64), "0") + "%"
	case size < 0.995:
		return strconv.FormatFloat(percent, 'f', 2, 64) + "%"
	default:
		return grouped(strconv.FormatFloat(percent, 'f', 1, 64)) + "%"
	}
}

// Seconds writes a length of time to two or three digits: 41 µs, 1.8 s, 2 min 5 s.
func Seconds(seconds float64) string {
	short := func(value float64, unit string) string {
		if value < 9.95 {
			return fmt.Sprintf("%.1f %s", value, unit)
		}
		return fmt.Sprintf("%.0f %s", value, unit)
	}
	switch whole := int(math.Round(seconds)); {
	case seconds < 0.0009995:
		return short(seconds*1e6, "µs")
	case seconds < 0.9995:
		return short(seconds*1e3, "ms")
	case whole < 60:
		return short(seconds, "s")
	case whole < 3600:
		return fmt.Sprintf("%d min %d s", whole/60, whole%60)
	default:
		return fmt.Sprintf("%d h %d min", whole/3600, whole/60%60)
	}
}

// Duration is [Seconds] for a duration.
func Duration(d time.Duration) string { return Seconds(d.Seconds()) }

func grouped(number string) string {
	digits, negative := strings.CutPrefix(number, "-")
	whole, _, _ := strings.Cut(digits, ".")
	var text strings.Builder
	if negative {
		text.WriteByte('-')
	}
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			text.WriteByte(',')
		}
		text.WriteByte(whole[i])
	}
	return text.String() + digits[len(whole):]
}
