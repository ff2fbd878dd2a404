package textfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// Separators that are not a byte of their own.
const (
	anySpace  = ' ' // any run of spaces or tabs
	wideSpace = 1   // two spaces or more, so that names can have one
	noCells   = 2   // each line is one cell
)

var (
	quoted      = regexp.MustCompile(`"[^"]*"`)
	declared    = regexp.MustCompile(`^"?sep=([,;|\t])"?[,;]*\r?\n`)
	paddedComma = regexp.MustCompile(`,\s|\s,`)
)

// sampleLines returns the first lines, cut to a length that shows their form.
func sampleLines(sample []byte) []string {
	const most, longest = 60, 400
	var lines []string
	for line := range strings.FieldsFuncSeq(string(sample), func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = maskUncertain(line[:min(len(line), 10*longest)])
		line = strings.TrimSpace(quoted.ReplaceAllString(line[:min(len(line), longest)], "q"))
		if line != "" && !isComment(line) {
			if lines = append(lines, line); len(lines) == most {
				break
			}
		}
	}
	return lines
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "# ") && !strings.HasPrefix(line, "#  ") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "```")
}

// separatorOf finds what separates the cells. A comma comes last, as it also stands
// inside numbers and names.
func separatorOf(sample []byte, mark number.Mark) byte {
	if match := declared.FindSubmatch(sample); match != nil {
		return match[1][0]
	}
	lines := sampleLines(sample)
	commas := count(lines, func(line string) bool { return splitsAt(line, ",") })
	best, most := byte(','), 0
	for _, separator := range []string{"\t", ";", "|"} {
		if n := count(lines, func(line string) bool { return splitsAt(line, separator) }); n > most {
			best, most = separator[0], n
		}
	}
	spaced := count(lines, func(line string) bool { return !splitsAt(line, ",") && endsInNumber(line) })
	switch {
	case most > 0 && 2*most >= commas && (best != '\t' || count(lines, paddedWithTabs) <= most/2):
		return best
	case oneColumn(lines, mark):
		return noCells
	case commas >= spaced:
		return ','
	case count(lines, func(line string) bool { return slices.ContainsFunc(gap.Split(line, -1), crowded) }) == 0 &&
		2*count(lines, gap.MatchString) > len(lines):
		return wideSpace
	default:
		return anySpace
	}
}

func count(lines []string, test func(string) bool) int {
	n := 0
	for _, line := range lines {
		if test(line) {
			n++
		}
	}
	return n
}

// splitsAt reports whether a separator divides a line into likely cells.
func splitsAt(line, separator string) bool {
	if found := strings.Contains(line, separator); !found || separator != "," {
		return found
	}
	aligned := gap.MatchString(line) && !paddedComma.MatchString(line) && endsInNumber(line)
	return !aligned && !slices.ContainsFunc(strings.Split(line, ","), crowded)
}

// paddedWithTabs reports whether a line's tabs only follow its commas.
func paddedWithTabs(line string) bool {
	return strings.Contains(line, "\t") && strings.Count(line, "\t") == strings.Count(line, ",\t")
}

// crowded reports whether a cell holds several numbers.
func crowded(cell string) bool {
	return count(strings.Fields(cell), isNumber) > 1 && !isNumber(cell)
}

func isNumber(text string) bool { return number.Scan(text).Valid() }

func endsInNumber(line string) bool {
	fields := strings.Fields(line)
	return len(fields) > 1 && (isNumber(fields[len(fields)-1]) || crowded(line))
}

// oneColumn reports whether the lines are single numbers whose commas are no
// separators, as some line without one shows, or the user's choice of mark.
func oneColumn(lines []string, mark number.Mark) bool {
	if len(lines) < 2 {
		return false
	}
	withComma := count(lines, func(line string) bool { return strings.Contains(line, ",") })
	single := count(lines[1:], func(line string) bool { return isNumber(line) && !strings.Contains(line, " ") })
	// Only a last line without a comma: that is a tableau with one destination.
	lastAlone := withComma == len(lines)-1 && !strings.Contains(lines[len(lines)-1], ",")
	return single == len(lines)-1 && (isNumber(lines[0]) || !strings.Contains(lines[0], ",")) && withComma > 0 &&
		(mark == number.Comma || withComma < len(lines) && !lastAlone)
}

func formatOf(separator byte) string {
	switch separator {
	case '\t':
		return "TSV"
	case ',', ';', noCells:
		return "CSV"
	default:
		return "Text"
	}
}
