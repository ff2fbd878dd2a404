package textfile

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// eastAsian is an encoding that has two bytes for a character. The same bytes are valid in
// several, but only the right one gives the characters that people use.
type eastAsian struct {
	name     string
	encoding encoding.Encoding
	// everyday has the first and last codes of the blocks that the standard sets apart for
	// daily use: punctuation, and the first level of letters.
	everyday [][2]uint16
	// lowestTrail is the least second byte in those blocks.
	lowestTrail byte
	frequent    string
}

// eastAsians are in the order that settles a tie.
var eastAsians = []eastAsian{
	{"gbk", simplifiedchinese.GBK, [][2]uint16{{0xa1a1, 0xa3fe}, {0xb0a1, 0xd7f9}}, 0xa1, frequentHan + frequentSimplified},
	{"shift_jis", japanese.ShiftJIS, [][2]uint16{{0x8140, 0x8396}, {0x889f, 0x9872}}, 0x40, frequentHan + frequentJapanese},
	{"euc-kr", korean.EUCKR, [][2]uint16{{0xa1a1, 0xa3fe}, {0xb0a1, 0xc8fe}}, 0xa1, frequentHangul},
	{"big5", traditionalchinese.Big5, [][2]uint16{{0xa140, 0xa2fe}, {0xa440, 0xc67e}}, 0x40, frequentHan + frequentTraditional},
	{"euc-jp", japanese.EUCJP, [][2]uint16{{0xa1a1, 0xa5f6}, {0xb0a1, 0xcfd3}}, 0xa1, frequentHan + frequentJapanese},
}

// guessEastAsian returns the encoding under which a text reads best, or nil if it reads well
// under none. Unless head is the whole text, it may end within a character.
func guessEastAsian(head []byte, whole bool) *eastAsian {
	for !whole && len(head) > 0 && head[len(head)-1] >= '0' { // no lower byte is part of a character
		head = head[:len(head)-1]
	}
	if mostlyUTF8(head) || !slices.ContainsFunc(head, rareInCyrillic) {
		return nil
	}
	var best *eastAsian
	bestScore := 0
	for i, candidate := range eastAsians {
		if score := candidate.score(head); score > bestScore {
			best, bestScore = &eastAsians[i], score
		}
	}
	return best
}

// rareInCyrillic picks out a high byte that Russian words, and any Cyrillic capitals, lack.
// Two such capitals are often a frequent Chinese character.
func rareInCyrillic(b byte) bool {
	letter := charmap.Windows1251.DecodeByte(b)
	return 0x80 <= b && b < 0xc0 && !unicode.IsUpper(letter) && letter != '№'
}

// mostlyUTF8 allows a stray byte for every few good ones.
func mostlyUTF8(text []byte) bool {
	good, stray := 0, 0
	for len(text) > 0 {
		letter, size := utf8.DecodeRune(text)
		if size > 1 {
			good += size
		} else if letter == utf8.RuneError {
			stray++
		}
		text = text[size:]
	}
	return 8*stray <= good
}

// score adds up the distinct characters of a text: much for a frequent one, little for one
// in daily use, and a penalty for a rare one. It is 0 unless two frequent ones stand apart
// from Latin words, in which an accented letter and the next can pass for a character.
func (e eastAsian) score(head []byte) int {
	const frequent, everyday, rare = 3, 1, -4
	decoded, err := e.encoding.NewDecoder().Bytes(head)
	if err != nil || bytes.ContainsRune(decoded, utf8.RuneError) {
		return 0
	}
	score, apart, seen := 0, 0, map[rune]bool{}
	for word := range strings.FieldsFuncSeq(string(decoded), endsWord) {
		for _, letter := range strings.Map(dropASCII, word) {
			switch {
			case seen[letter]:
			case strings.ContainsRune(e.frequent, letter):
				if score += frequent; !isLatin(word) {
					apart++
				}
			case e.isEveryday(letter):
				score += everyday
			default:
				score += rare
			}
			seen[letter] = true
		}
	}
	if apart < 2 || score < len(seen) {
		return 0
	}
	return score
}

func endsWord(letter rune) bool { return letter < utf8.RuneSelf && !unicode.IsLetter(letter) }

func dropASCII(letter rune) rune {
	if letter < utf8.RuneSelf {
		return -1
	}
	return letter
}

// isLatin reports whether a word has more ASCII letters than others.
func isLatin(word string) bool {
	others := utf8.RuneCountInString(strings.Map(dropASCII, word))
	return utf8.RuneCountInString(word) > 2*others
}

func (e eastAsian) isEveryday(letter rune) bool {
	code, err := e.encoding.NewEncoder().String(string(letter))
	if err != nil || len(code) != 2 || code[1] < e.lowestTrail {
		return false
	}
	number := uint16(code[0])<<8 | uint16(code[1])
	return slices.ContainsFunc(e.everyday, func(block [2]uint16) bool { return block[0] <= number && number <= block[1] })
}
