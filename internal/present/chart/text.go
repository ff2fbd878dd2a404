package chart

import (
	"strings"
	"unicode"
)

const (
	// closeLines is the distance between the lines of one text.
	closeLines = lineHeight - 4
	// baselineDrop is how far a text's baseline lies below its middle, as a share of its size.
	baselineDrop = 0.35
)

// textWidth is a generous guess from the widths of Helvetica's letters.
func textWidth(text string) (ems float64) {
	for _, letter := range text {
		switch {
		case strings.ContainsRune(" .,:'()-ijlrtfI", letter):
			ems += 0.33
		case strings.ContainsRune("%mwMW…", letter) || letter > unicode.MaxLatin1 && !unicode.In(letter, unicode.Greek, unicode.Cyrillic):
			ems += 0.95
		case unicode.IsUpper(letter):
			ems += 0.73
		default:
			ems += 0.58
		}
	}
	return ems * fontSize
}

// fit shortens a text in its middle, since the settings of a grid differ at the end.
func fit(text string, room float64) string {
	letters := []rune(text)
	for keep := len(letters) - 1; keep > 0 && textWidth(text) > room; keep-- {
		head := keep / 3
		text = string(letters[:head]) + "…" + string(letters[len(letters)-(keep-head):])
	}
	return text
}

// wrap breaks a text into lines, between words where it can. It drops nothing, since any word
// may be the one that tells two settings apart.
func wrap(text string, room float64) (lines []string) {
	line := ""
	for _, letter := range text {
		if line != "" && textWidth(line+string(letter)) > room {
			full, rest := line, ""
			if space := strings.LastIndexByte(line, ' '); space > 0 {
				full, rest = line[:space], line[space+1:]
			}
			lines, line = append(lines, full), rest
		}
		line += string(letter)
	}
	return append(lines, line)
}
