package intake

import (
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// packed is a number of up to eight digits in 32 bits: its units, above its places, above a flag for
// its holder's use. With indexPlaces, it is instead the index of something that did not fit.
type packed int32

const (
	indexPlaces = 7
	unitsShift  = 4
)

// pack reports whether the number fits.
func pack(value decimal.Decimal, flag bool) (p packed, fits bool) {
	places := value.Places()
	units, fits := value.Units(places)
	if p = packed(units<<unitsShift) | packed(places<<1); flag {
		p |= 1
	}
	return p, fits && places < indexPlaces && int64(p>>unitsShift) == units
}

func packIndex(index int) packed { return packed(index<<unitsShift | indexPlaces<<1) }

func (p packed) places() int             { return int(p >> 1 & indexPlaces) }
func (p packed) flag() bool              { return p&1 != 0 }
func (p packed) value() decimal.Decimal  { return decimal.New(int64(p>>unitsShift), p.places()) }
func (p packed) index() (_ int, is bool) { return int(p >> unitsShift), p.places() == indexPlaces }

// NumberList has a number or none at each index, mostly in four bytes.
type NumberList struct {
	numbers []packed
	long    []decimal.Decimal
	count   int
}

// NewNumberList returns a list without numbers.
func NewNumberList(length int) *NumberList { return &NumberList{numbers: make([]packed, length)} }

// Count returns how many numbers it has.
func (l *NumberList) Count() int { return l.count }

// Set puts a number at an index.
func (l *NumberList) Set(i int, value decimal.Decimal) {
	p, fits := pack(value, true)
	if !fits {
		p, l.long = packIndex(len(l.long)), append(l.long, value)
	}
	if l.numbers[i] == 0 {
		l.count++
	}
	l.numbers[i] = p
}

// At returns the number at an index, if it has one.
func (l *NumberList) At(i int) (value decimal.Decimal, isSet bool) {
	p := l.numbers[i]
	if index, isLong := p.index(); isLong {
		return l.long[index], true
	}
	return p.value(), p.flag()
}

// All yields the numbers with their indices.
func (l *NumberList) All() iter.Seq2[int, decimal.Decimal] {
	return func(yield func(int, decimal.Decimal) bool) {
		for i := range l.numbers {
			if value, isSet := l.At(i); isSet && !yield(i, value) {
				return
			}
		}
	}
}
