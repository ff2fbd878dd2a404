package modelfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// atoms returns tokens as AMPL's data mode sees them: without commas, and with San-Diego or -4 as one.
func atoms(ts tokens) tokens {
	joins := func(t token) bool { return t.kind == word || t.kind == numeral || t.is("+", "-", ".", "..") }
	var all tokens
	for len(ts) > 0 {
		size := 1
		for joins(ts[0]) && ts.at(size).glued && joins(ts.at(size)) {
			size++
		}
		atom := ts[0]
		if size > 1 {
			var text strings.Builder
			for _, t := range ts[:size] {
				text.WriteString(t.text)
			}
			if atom.text, atom.kind = intake.Abridge(text.String()), word; size == 2 && ts[0].is("+", "-") && ts[1].kind == numeral {
				atom.text, atom.kind = text.String(), numeral
			}
		}
		if ts = ts[size:]; !atom.is(",") {
			all = append(all, atom)
		}
	}
	return all
}

func isValue(t token) bool {
	return t.kind == numeral || t.is(".") || t.kind == word && number.Infinity(t.text) != 0
}

// run takes the atoms up to the next slice or table.
func (ts *tokens) run() tokens {
	size := slices.IndexFunc(*ts, func(t token) bool { return t.is("[", "(", ":", ":=", "=") })
	if size < 0 {
		size = len(*ts)
	}
	run := (*ts)[:size]
	*ts = (*ts)[size:]
	return run
}

func (ts tokens) texts() []string {
	texts := make([]string, len(ts))
	for k, t := range ts {
		texts[k] = t.text
	}
	return texts
}

// slice is a key whose stars the data fills in. The empty slice is all stars.
type slice []string

// free returns the number of stars, or -1 if the slice does not say.
func (s slice) free() int {
	if len(s) == 0 {
		return -1
	}
	return len(slices.DeleteFunc(slices.Clone(s), func(label string) bool { return label != "*" }))
}

func (s slice) fill(labels []string) []string {
	if len(s) == 0 {
		return labels
	}
	key := slices.Clone(s)
	for k := range key {
		if key[k] == "*" && len(labels) > 0 {
			key[k], labels = labels[0], labels[1:]
		}
	}
	return key
}

// maxIndices bounds the labels that are tried for a key, and those of a slice.
const maxIndices = 6

// labelsPerRow returns how many labels come before each row's values, or -1 if no count fits. Only
// the model states it, so this takes the fewest that leave numbers as values and no key twice, and
// prefers rows that keep to the lines.
func labelsPerRow(run tokens, values, least, most int) int {
	best := -1
	for labels := least; labels <= most; labels++ {
		width := labels + values
		if width == 0 || len(run)%width != 0 {
			continue
		}
		seen, fits, inLines := map[string]bool{}, true, true
		for row := range slices.Chunk(run, width) {
			key := strings.Join(row[:labels].texts(), "\n")
			fits = fits && (!seen[key] || least == most) && !slices.ContainsFunc(row[labels:], func(t token) bool { return !isValue(t) })
			seen[key], inLines = true, inLines && row[0].line == row[width-1].line
		}
		if fits && inLines {
			return labels
		}
		if fits && best < 0 {
			best = labels
		}
	}
	return best
}

// block is one "param" statement, which may fill several parameters and a set.
type block struct {
	*file
	params []*named.Param
	set    *named.Set
	slice  slice
	rows   int
}

func (f *file) paramData(keyword token, ts tokens) error {
	b := block{file: f}
	names, fallback := b.head(&ts)
	if len(names) == 0 {
		return keyword.errorf("the parameter has no name")
	}
	for _, name := range names {
		p := &named.Param{Name: name.text, Line: keyword.line}
		if fallback.kind != 0 {
			e, err := f.entryOf(fallback)
			if p.Default = &e; err != nil {
				return err
			}
		}
		if err := f.addParam(p); err != nil {
			return err
		}
		b.params = append(b.params, p)
	}
	if b.set != nil && f.sets[b.set.Name] == nil {
		if err := f.addSet(b.set); err != nil {
			return err
		}
	}
	return b.records(ts)
}

// head takes "cost default 0", or "default 0 : SET : supply demand".
func (b *block) head(ts *tokens) (names tokens, fallback token) {
	if !ts.at(0).is(":", "default") && len(*ts) > 0 {
		names = tokens{ts.next()}
	}
	if ts.take("default") {
		fallback = ts.next()
	}
	if names != nil || !ts.take(":") {
		return names, fallback
	}
	if ts.at(1).is(":") {
		b.set = &named.Set{Name: ts.at(0).text, Line: ts.at(0).line}
		*ts = (*ts)[2:]
	}
	return ts.run(), fallback
}

func (b *block) records(ts tokens) (err error) {
	turned := false
	for len(ts) > 0 && err == nil {
		switch first := ts.at(0); {
		case ts.take(":=", "="):
		case first.is("["):
			if b.slice, turned = ts.group().texts(), false; len(b.slice) > maxIndices {
				return first.errorf("the slice has more than %d indices", maxIndices)
			}
		case first.is("(") && ts.at(1).is("tr"):
			ts.group()
			ts.take(":")
			turned = true
			err = b.table(first, &ts, turned)
		case ts.take(":"):
			err = b.table(first, &ts, turned)
		case first.is("("):
			return first.errorf("a key in round brackets belongs to a set, and not to a parameter")
		default:
			err = b.list(ts.run())
		}
	}
	return err
}

// list reads rows that have a key, and then a value for each parameter.
func (b *block) list(run tokens) error {
	if p := b.params[0]; len(run) == 1 && len(b.params) == 1 && len(b.slice) == 0 {
		return b.put(p, nil, run[0])
	}
	least, most := 1, maxIndices
	if free := b.slice.free(); free >= 0 {
		least, most = free, free
	}
	labels := labelsPerRow(run, len(b.params), least, most)
	if labels < 0 {
		b.spoil(run, 1, "has a key twice, a value missing, or a value that is no number")
		return nil
	}
	for row := range slices.Chunk(run, labels+len(b.params)) {
		key := b.slice.fill(row[:labels].texts())
		if b.set != nil {
			b.set.Rank, b.set.Members = len(key), append(b.set.Members, keyOf(key))
		}
		for k, p := range b.params {
			if err := b.put(p, key, row[labels+k]); err != nil {
				return err
			}
		}
	}
	return nil
}

// table reads the columns' labels, and then rows that have their own.
func (b *block) table(first token, ts *tokens, turned bool) error {
	columns := ts.run()
	if !ts.take(":=", "=") || len(columns) == 0 || len(b.params) > 1 {
		return first.errorf(`a table needs its columns' labels, and ":=" after them`)
	}
	run, most := ts.run(), maxIndices
	if free := b.slice.free(); free >= 0 {
		most = free - 1
	}
	labels := labelsPerRow(run, len(columns), 1, most)
	// More labels than one make sense only if they are not numbers from an overlong row.
	if labels < 0 || labels > 1 && run.at(0).kind != numeral && run.at(1).kind == numeral {
		b.spoil(run, 2, fmt.Sprintf("has a row twice, or one without a label and a number for each of its %d columns", len(columns)))
		return nil
	}
	for row := range slices.Chunk(run, labels+len(columns)) {
		for k, column := range columns {
			key := append(row[:labels].texts(), column.text)
			if turned {
				key = append([]string{column.text}, key[:labels]...)
			}
			if err := b.put(b.params[0], b.slice.fill(key), row[labels+k]); err != nil {
				return err
			}
		}
	}
	return nil
}

// spoil marks the parameters as unreadable, which matters only if they are needed.
func (b *block) spoil(run tokens, rank int, flaw string) {
	for _, p := range b.params {
		p.Rank, p.Flaw = max(p.Rank, rank), fmt.Sprintf("%s, in lines %d to %d", flaw, run.at(0).line, run.at(len(run)-1).line)
	}
}

func (b *block) put(p *named.Param, key []string, value token) error {
	if b.rows++; b.rows > len(b.params) && len(key) != p.Rank && p.Flaw == "" {
		return value.errorf("%v has keys of different lengths", p)
	}
	if p.Rank = max(p.Rank, len(key)); value.is(".") || p.Rank > len(named.Key{}) {
		return nil
	}
	e, err := b.entryOf(value)
	e.Key = keyOf(key)
	p.Entries = append(p.Entries, e)
	return err
}

func (f *file) setData(keyword token, ts tokens) error {
	set := &named.Set{Name: ts.next().text, Line: keyword.line}
	var prefix, template slice
	if ts.at(0).is("[") {
		// An indexed set, such as each source's destinations, is as good as a set of pairs.
		if prefix = ts.group().texts(); f.sets[set.Name] != nil {
			set = f.sets[set.Name]
		}
	}
	add := func(labels []string) {
		member := slices.Concat(prefix[:min(len(prefix), maxIndices)], template.fill(labels))
		set.Rank, set.Members = max(set.Rank, len(member)), append(set.Members, keyOf(member))
	}
	for len(ts) > 0 {
		switch first := ts.at(0); {
		case ts.take(":=", "=", "{", "}"):
		case first.is("(") && ts.at(1).is("tr"), first.is(":"):
			if err := setMatrix(&ts, add); err != nil {
				return err
			}
		case first.is("(", "["):
			if template = ts.group().texts(); len(template) > maxIndices {
				return first.errorf("the member has more than %d labels", maxIndices)
			}
			if template.free() == 0 {
				add(nil)
				template = nil
			}
		default:
			run := slices.DeleteFunc(slices.Clone(ts.run()), func(t token) bool { return t.is("}") })
			for member := range slices.Chunk(run, labelsPerMember(set.Name, run, template, prefix)) {
				add(member.texts())
			}
		}
	}
	if f.sets[set.Name] == set {
		return nil
	}
	return f.addSet(set)
}

// labelsPerMember tells a list of pairs without brackets by its name, or by a label that comes twice.
func labelsPerMember(name string, run tokens, template, prefix slice) int {
	switch {
	case template.free() > 0:
		return template.free()
	case prefix == nil && named.IsLanes(name) && len(run)%2 == 0:
		return 2
	}
	return max(1, labelsPerRow(run, 0, 1, 2))
}

// setMatrix reads a table with a + for each pair that is a member.
func setMatrix(ts *tokens, add func([]string)) error {
	first := ts.at(0)
	turned := first.is("(")
	if turned {
		ts.group()
	}
	ts.take(":")
	columns := ts.run()
	ts.take(":=", "=")
	run := ts.run()
	for row := range slices.Chunk(run, len(columns)+1) {
		if len(row) <= len(columns) || slices.ContainsFunc(row[1:], func(t token) bool { return !t.is("+", "-") }) {
			return row[0].errorf("a row of the set needs a label, and a + or a - for each column")
		}
		for k, column := range columns {
			pair := []string{row[0].text, column.text}
			if turned {
				slices.Reverse(pair)
			}
			if row[k+1].is("+") {
				add(pair)
			}
		}
	}
	return nil
}
