// Package modelfile parses files whose numbers have names: AMPL and GMPL data, OPL and MiniZinc
// arrays, plain assignments, and JSON of any layout. Each becomes a [named.Data], and package named
// decides what that means.
//
// Nothing is run. A file may have its algebraic model too, which is matched against ours.
package modelfile

import (
	"bytes"
	"context"
	"io"
	"regexp"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// A file is held whole, and each token ends up in several forms.
const (
	maxBytes      = 16 << 20
	maxTokens     = 2_500_000
	bytesPerToken = 600
	maxDepth      = 100
)

// Syntax is a family of languages, as people know it.
type Syntax string

// The syntaxes.
const (
	AMPL        Syntax = "AMPL data"
	Assignments Syntax = "named arrays"
	JSON        Syntax = "JSON"
)

var (
	amplStatement = regexp.MustCompile(`(?m)(?:^|;)[ \t]*(?:param(?:[ \t]*:|\s+[\pL_])[^;"]*?(?::=|[{=][^;]*;)|set[ \t]+\w+\s*:=)`)
	// assignment matches up to a number in brackets, which a heading such as "Supply: [1000 t]" lacks.
	assignment = regexp.MustCompile(`(?m)(?:^|;)[ \t]*([\pL_{][^\n=;#"]*?)` +
		`(:?=\s*(?:(?:\w+\.)?(?i:array|asarray|matrix|tensor|dict)\w*\(|#?\[|\{\s*[{<]|\{)|:\s*\[)` +
		`[^\]}]*?\d\.?(?:\s*(?:[,|\]}>)]|;\s*[\d-])|\s+[\d/-])`)
	// soleObject starts as data = {"supply": … does.
	soleObject = regexp.MustCompile(`\A(?:\s*(?:#|//).*\n)*\s*(?:(?:const|let|var) )?\w+\s*=\s*\{\s*["'\w]+\s*:`)
)

// Detect returns the syntax of a text that starts so, or "" if it has none of them.
func Detect(sample []byte) Syntax {
	// The tests for bytes spare a plain table the slower searches.
	if (bytes.Contains(sample, []byte(":=")) || bytes.Contains(sample, []byte("param"))) && amplStatement.Match(sample) {
		return AMPL
	}
	if bytes.ContainsAny(sample, "[{(") && bytes.ContainsAny(sample, "=[") && (soleObject.Match(sample) || assignsArrays(sample)) {
		return Assignments
	}
	return ""
}

// assignsArrays reports whether a text assigns two lists or more, and not only such sets as a
// table's title may have: "i = {1, 2}".
func assignsArrays(sample []byte) bool {
	const enough = 10
	matches := assignment.FindAllSubmatch(sample, enough)
	return len(matches) >= 2 && slices.ContainsFunc(matches, func(match [][]byte) bool {
		isSet := bytes.Count(match[2], []byte("{")) == 1 && bytes.HasSuffix(match[2], []byte("{")) && !bytes.Contains(match[0], []byte(":"))
		return !isSet || named.Binds(string(match[1]))
	})
}

// Parse reads a whole text.
func Parse(ctx context.Context, syntax Syntax, source io.Reader, settings intake.Settings) (*named.Data, error) {
	text, err := readAll(source, settings.Memory)
	if err != nil {
		return nil, err
	}
	f := &file{ctx: ctx, settings: settings, text: text, params: map[string]*named.Param{}, sets: map[string]*named.Set{}}
	f.data.Noun = "parameter"
	f.algebra.domains, f.algebra.definitions = map[string][]string{}, map[string]definition{}
	tokens, err := f.lex(syntax)
	if err != nil {
		return nil, err
	}
	switch syntax {
	case AMPL:
		err = f.readAMPL(tokens)
	case JSON:
		f.data.Noun = "key"
		err = f.readJSON(tokens)
	default:
		err = f.readAssignments(tokens)
	}
	if err == nil {
		err = f.matchModel()
	}
	if err == nil {
		err = ctx.Err()
	}
	return &f.data, err
}

func readAll(source io.Reader, memory *intake.Share) (string, error) {
	const step = 64 << 10
	var text bytes.Buffer
	for text.Len() <= maxBytes {
		memory.HoldText(step)
		if n, err := text.ReadFrom(io.LimitReader(source, step)); err != nil || n == 0 {
			return text.String(), err
		}
	}
	return "", intake.Place{}.TooLarge("a file of named parameters may have at most %d MiB: give a larger problem as CSV or JSON", maxBytes>>20)
}

// file is a text being parsed.
type file struct {
	ctx      context.Context
	settings intake.Settings
	text     string
	// held counts the tokens, and the members of ranges.
	held int
	// comments has each comment's text, by the line on which it starts.
	comments map[int]string

	data    named.Data
	params  map[string]*named.Param
	sets    map[string]*named.Set
	algebra algebra
}

// hold counts so many more tokens against the limit and the memory.
func (f *file) hold(line, tokens int) error {
	if tokens > maxTokens-f.held {
		return intake.Line(line).TooLarge("there are more than the limit of %s numbers, names and signs: "+
			"give a larger problem as CSV or JSON", phrase.Int(maxTokens))
	}
	f.held += tokens
	f.settings.Memory.Hold(tokens * bytesPerToken)
	return f.ctx.Err()
}

// claim refuses a name that is taken, and a file with more names than any problem needs.
func (f *file) claim(name string, line int) error {
	const most = 1000
	first := 0
	if p := f.params[name]; p != nil {
		first = p.Line
	} else if set := f.sets[name]; set != nil {
		first = set.Line
	}
	switch {
	case intake.CheckName(name) != nil:
		return intake.Line(line).Errorf("%v", intake.CheckName(name))
	case first > 0:
		return intake.Line(line).Errorf("%s is given twice, first at line %d: give one problem at a time", number.Quote(name), first)
	case len(f.params)+len(f.sets) >= most:
		return intake.Line(line).TooLarge("there are more than the limit of %s sets and parameters", phrase.Int(most))
	}
	return nil
}

func (f *file) addParam(p *named.Param) error {
	err := f.claim(p.FullName(), p.Line)
	f.params[p.FullName()], f.data.Params = p, append(f.data.Params, p)
	return err
}

func (f *file) addSet(set *named.Set) error {
	err := f.claim(set.Name, set.Line)
	f.sets[set.Name], f.data.Sets = set, append(f.data.Sets, set)
	return err
}

// RefuseFragment refuses the rows of an AMPL table that has lost its head, which a sheet's reader
// would take for a tableau: their first column counts from 1, and one semicolon ends them.
func RefuseFragment(sample []byte) error {
	body, closed := bytes.CutSuffix(bytes.TrimSpace(sample), []byte(";"))
	if !closed || len(bytes.Trim(body, "0123456789.+- \t\r\n")) > 0 {
		return nil
	}
	rows := 0
	for line := range bytes.Lines(body) {
		if cells := bytes.Fields(line); len(cells) > 0 {
			if rows++; string(cells[0]) != strconv.Itoa(rows) {
				return nil
			}
		}
	}
	if rows < 2 {
		return nil
	}
	return intake.Place{}.Errorf("these numbered rows end in a semicolon, as one table of AMPL data does, and there is no supply or demand with them")
}
