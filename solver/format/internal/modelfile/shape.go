package modelfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

func isLeaf(v value) bool  { return v.kind == leaf }
func isLabel(v value) bool { return v.kind == leaf && !v.isNumber() }

// add makes sets and parameters of a value, by its shape. Its type may say that it is a set.
func (f *file) add(name string, v value, isSet bool) error {
	if err := intake.CheckName(name); err != nil {
		return intake.Line(v.line).Errorf("%v", err)
	}
	startsWithLabel := func(item value) bool { return item.kind != object && len(item.items) > 0 && isLabel(item.items[0]) }
	isTuple := func(item value) bool {
		return item.kind == tuple && v.kind == braces || (item.kind == tuple || item.kind == list) && named.IsLanes(name)
	}
	switch {
	case v.kind == leaf:
	case v.kind == object && isBundle(v):
		return f.addMembers(name, v)
	case len(v.items) == 0:
		return f.addSet(&named.Set{Name: name, Line: v.line, Rank: 1})
	case v.kind != object && v.all(isLeaf) && (isSet || listsLabels(name, v)):
		set := &named.Set{Name: name, Line: v.line, Rank: 1}
		for _, item := range v.items {
			set.Members = append(set.Members, named.Key{item.label()})
		}
		return f.addSet(set)
	case v.all(isRecord):
		return f.addRecords(name, v)
	case v.kind != object && (v.all(isTuple) || v.all(startsWithLabel) && !isMatrixWithHoles(v)):
		return f.addTuples(name, v)
	}
	p := &named.Param{Name: name, Line: v.line, Rank: -1}
	copy(p.Over[:], v.over)
	fill(p, v, nil)
	p.Rank = max(p.Rank, 0)
	return f.addParam(p)
}

// listsLabels tells a set from a list of amounts. Its members are words, or numbers in braces as OPL
// has them and C has not, or they count some sites, as in "plants = [1, 2, 3]".
func listsLabels(name string, v value) bool {
	if v.all(isLabel) || v.kind == braces && !named.Binds(name) {
		return true
	}
	for k, item := range v.items {
		if !item.isNumber() || k > 0 && item.entry.Value.Sub(v.items[k-1].entry.Value).String() != "1" {
			return false
		}
	}
	first := v.items[0].label()
	return words.TermOf(name) == words.TermName && (first == "0" || first == "1")
}

// isMatrixWithHoles tells [[M, 4], [inf, 3]] from a list of labelled numbers.
func isMatrixWithHoles(v value) bool {
	return v.all(func(row value) bool { return row.kind == list && named.IsAbsent(row.items[0].label()) })
}

// isBundle reports whether an object's keys name parameters, and not sites.
func isBundle(v value) bool {
	return slices.ContainsFunc(v.items, func(item value) bool {
		return len(item.key) == 1 && isField(item.key[0]) || (item.kind == leaf) != (v.items[0].kind == leaf)
	})
}

func isField(name string) bool { return named.TermOf(name).Binds() && words.Of(name).Exact }

// isRecord reports whether a value is an object of fields, such as {"name": "Ash", "supply": 30}.
func isRecord(v value) bool {
	return v.kind == object && slices.ContainsFunc(v.items, func(item value) bool {
		key := item.key[0]
		// A number under "Plant" is a cost to a site of that name.
		isName := words.TermOf(key) == words.TermName && words.Of(key).Exact && (isLabel(item) || words.Of(key).Tier == 0)
		return isField(key) || isName || key == "from"
	})
}

// addMembers adds each member of an object under its own name. What is only about the file, or about
// a solution, is one parameter that is not looked into.
func (f *file) addMembers(name string, v value) error {
	if named.IsAside(name) {
		return f.addParam(&named.Param{Name: name, Line: v.line, Rank: 1, Flaw: "is no list of numbers"})
	}
	for _, item := range v.items {
		key := strings.Join(item.key, " ")
		if item.kind == leaf && item.entry.Text == "null" {
			continue
		}
		// In "sources": {"names": …, "capacity": …}, a key may be told only by what it is in.
		if name != "" && words.TermOf(name) == words.TermName && !strings.Contains(name, " ") {
			key = name + " " + key
		}
		if err := f.add(key, item, false); err != nil {
			return err
		}
	}
	return nil
}

// fill adds the leaves under a value, each with the keys and positions that lead to it.
func fill(p *named.Param, v value, key []string) {
	if v.kind == leaf {
		if p.Rank >= 0 && p.Rank != len(key) {
			p.Flaw = "mixes numbers and lists"
		}
		if p.Rank = max(p.Rank, len(key)); p.Rank <= len(named.Key{}) {
			v.entry.Key = keyOf(key)
			p.Entries = append(p.Entries, v.entry)
		}
		return
	}
	if index := len(key); index < len(p.Length) {
		length := len(v.items)
		if v.kind == object {
			length = 0
		}
		if len(p.Entries) > 0 && length != p.Length[index] || length == 0 && v.kind != object {
			p.Flaw = fmt.Sprintf("has rows of different lengths, as on line %d", v.line)
		}
		p.Length[index] = length
	}
	for k, item := range v.items {
		labels := item.key
		if v.kind != object {
			labels = []string{strconv.Itoa(k + 1)}
		} else if len(key) == 0 && len(labels) == 1 && item.kind == leaf && p.Rank != 1 && isOfLanes(p.Name) {
			labels = splitPair(labels[0])
		}
		fill(p, item, append(slices.Clip(key), labels[:min(len(labels), maxIndices)]...))
	}
}

func isOfLanes(name string) bool {
	return slices.Contains([]words.Term{words.TermCost, words.TermProfit, words.TermDistance}, named.TermOf(name))
}

// splitPair splits a key such as "Ash,Kew", as JSON has no tuples.
func splitPair(key string) []string {
	for _, separator := range []string{"=>", "->", ",", "|", "_", "-"} {
		if from, to, found := strings.Cut(strings.Trim(key, "()"), separator); found && !strings.Contains(to, separator) {
			return []string{strings.Trim(from, ` '`), strings.Trim(to, ` '`)}
		}
	}
	return []string{key}
}

// addTuples adds tuples that start with one label or two. A comment before the first may name their fields.
func (f *file) addTuples(name string, v value) error {
	first := v.items[0]
	width, labels := len(first.items), 1
	if width > 1 && (isLabel(first.items[1]) || first.items[0].isNumber() && (width > 2 || !named.Binds(name))) {
		labels = 2
	}
	if !v.all(func(item value) bool { return len(item.items) == width && item.all(isLeaf) }) || width == 0 {
		return f.addParam(&named.Param{Name: name, Line: v.line, Rank: 2, Flaw: "has tuples of different shapes"})
	}
	if width > 2 && v.all(func(item value) bool { return isLabel(item.items[2]) }) {
		return f.addParam(&named.Param{Name: name, Line: v.line, Rank: 3})
	}
	keys := make([]named.Key, len(v.items))
	for k, item := range v.items {
		for index := range labels {
			keys[k][index] = item.items[index].label()
		}
	}
	if width == labels {
		return f.addSet(&named.Set{Name: name, Line: v.line, Rank: labels, Members: keys})
	}
	fields := strings.FieldsFunc(cmp.Or(f.comments[first.line-1], f.comments[v.line]), func(r rune) bool { return !unicode.IsLetter(r) && r != '_' })
	headed := len(fields) == width && words.TermOf(fields[0]) == words.TermName
	for column := labels; column < width; column++ {
		p := &named.Param{Name: name, Line: v.line, Rank: labels}
		if headed {
			p.Group, p.Name = name, fields[column]
		} else if width > labels+1 {
			p.Group, p.Name = name, strconv.Itoa(column+1)
		}
		for k, item := range v.items {
			e := item.items[column].entry
			e.Key = keys[k]
			p.Entries = append(p.Entries, e)
		}
		if err := f.addParam(p); err != nil {
			return err
		}
	}
	return nil
}

// addRecords makes a parameter of each field of some objects, but for the fields that are their keys.
func (f *file) addRecords(name string, v value) error {
	set := &named.Set{Name: name, Line: v.line}
	ids, counted := keyFields(v.items[0]), 0
	if v.kind == object {
		ids = nil
	} else if ids == nil {
		counted = len(v.items)
	}
	for k, record := range v.items {
		key := record.key
		if v.kind != object {
			key = recordKey(record, ids, k)
		}
		if key == nil || k > 0 && len(key) != set.Rank {
			return intake.Line(record.line).Errorf("an item of %s lacks %s", number.Quote(name), number.Quote(strings.Join(ids, " or ")))
		}
		set.Rank, set.Members = len(key), append(set.Members, keyOf(key))
		for _, field := range record.items {
			if slices.Contains(ids, field.key[0]) || field.entry.Text == "null" && len(key) == 1 {
				continue
			}
			p := &named.Param{Name: field.key[0], Group: name, Line: v.line, Rank: -1, Length: [2]int{counted}}
			if err := f.addField(p, key, field); err != nil {
				return err
			}
		}
	}
	if counted > 0 || named.Binds(name) {
		return nil
	}
	return f.addSet(set)
}

// addField adds one record's value to the parameter for its field, which is like p.
func (f *file) addField(p *named.Param, key []string, field value) error {
	if known := f.params[p.FullName()]; known != nil {
		p = known
	} else if err := f.addParam(p); err != nil {
		return err
	}
	fill(p, field, key)
	p.Rank = max(p.Rank, len(key))
	return nil
}

// keyFields returns the fields that say what a record is about: a lane's two ends, or a site's name.
func keyFields(record value) []string {
	var ends, names []string
	for _, field := range record.items {
		name := field.key[0]
		switch w := words.Of(name); {
		case words.TermOf(name) != words.TermName:
		case w.Tier != 0 && field.kind == leaf:
			ends = append(ends, name)
		case strings.EqualFold(name, "id") || name == "index":
			names = slices.Insert(names, 0, name)
		default:
			names = append(names, name)
		}
	}
	slices.SortStableFunc(ends, func(a, b string) int { return cmp.Compare(words.Of(a).Tier, words.Of(b).Tier) })
	if len(ends) == 2 {
		return ends
	}
	if names = append(names, ends...); len(names) > 0 {
		return names[:1]
	}
	return nil
}

// recordKey returns a record's labels, its position if it needs none, or nil if it lacks one.
func recordKey(record value, ids []string, position int) (key []string) {
	if ids == nil {
		return []string{strconv.Itoa(position + 1)}
	}
	for _, id := range ids {
		at := slices.IndexFunc(record.items, func(field value) bool { return field.key[0] == id })
		if at < 0 {
			return nil
		}
		if field := record.items[at]; field.kind == leaf {
			key = append(key, field.label())
		}
		for _, part := range record.items[at].items {
			key = append(key, part.label())
		}
	}
	return key
}
