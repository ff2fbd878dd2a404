// Package phrase has the pieces from which the library builds its notes and errors.
package phrase

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"
)

// Int writes a count with thousands separated.
func Int[N ~int | ~int32 | ~int64](n N) string { return humanize.Comma(int64(n)) }

// Count writes a count with its noun, which takes an s unless there is one: 1,200 lanes.
func Count[N ~int | ~int32 | ~int64](n N, noun string) string {
	return Int(n) + " " + Numbered(int(n), noun, noun+"s")
}

// Size writes a problem's sources by its destinations: 10 × 1,000.
func Size(sources, destinations int) string { return Int(sources) + " × " + Int(destinations) }

// Numbered chooses between the singular and the plural.
func Numbered(count int, one, many string) string {
	if count == 1 {
		return one
	}
	return many
}

// Listed joins names as a sentence does, counting those past the first few.
func Listed(names []string) string {
	const shown = 5
	if len(names) > shown+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// Sentences joins those that are not empty.
func Sentences(sentences ...string) string {
	var text strings.Builder
	for _, sentence := range sentences {
		if sentence != "" && text.Len() > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(sentence)
	}
	return text.String()
}
