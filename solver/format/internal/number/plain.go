package number

import (
	"encoding/binary"
	"math/bits"
)

// MaxDigits is the most significant digits that [Plain] takes: those of a float64.
const MaxDigits = 17

// MaxPlaces is the most digits after the mark that [Plain] takes.
const MaxPlaces = 20

// Plain reads the number at the start of text if it is spelt as programs spell
// them, like -12 or 0.50, and is nearly all that a large file's reader calls. The
// value is units / 10^places, from which the spelling can be restored. The size is
// 0 if there is no such number. The caller checks what follows it.
//
// The mark is a point, or else other, which may be a point too.
func Plain(text []byte, other byte) (units int64, places, size int) {
	const limit = 1e17
	start := 0
	if len(text) > 0 && text[0] == '-' {
		start = 1
	}
	at := start
	if len(text) >= start+8 {
		var digits int
		units, digits = LeadingDigits(binary.LittleEndian.Uint64(text[start:]))
		at += digits
	}
	for ; at < len(text) && text[at]-'0' <= 9; at++ {
		units = units*10 + int64(text[at]-'0')
	}
	if digits := at - start; digits == 0 || digits > MaxDigits || digits > 1 && text[start] == '0' {
		return 0, 0, 0
	}
	if at+1 < len(text) && (text[at] == '.' || text[at] == other) && text[at+1]-'0' <= 9 {
		for at++; at < len(text) && text[at]-'0' <= 9; at++ {
			units = units*10 + int64(text[at]-'0')
			if places++; units >= limit || places > MaxPlaces {
				return 0, 0, 0
			}
		}
	}
	if start == 0 {
		return units, places, at
	}
	if units == 0 {
		return 0, 0, 0
	}
	return -units, places, at
}

// LeadingDigits reads the digits that eight bytes start with, all at once: a loop
// would mispredict its end whenever numbers differ in length.
func LeadingDigits(word uint64) (value int64, count int) {
	const ones = 0x0101010101010101
	word ^= '0' * ones
	count = bits.TrailingZeros64((word+(0x80-10)*ones|word)&(0x80*ones)) / 8
	word <<= 64 - 8*uint(count)
	word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return int64(word * (10000<<32 + 1) >> 32), count
}
