package experiments

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// KeyOf returns what a set's file calls a problem's present revision, such as p12r3. The letters
// keep a spreadsheet from taking it for a date.
func KeyOf(p store.Problem) string { return fmt.Sprintf("p%dr%d", p.ID, p.Newest.Number) }

var keyPattern = regexp.MustCompile(`^[pP](\d{1,18})[rR](\d{1,9})$`)

func parseKey(key string) (problem store.ProblemID, revision int, ok bool) {
	parts := keyPattern.FindStringSubmatch(key)
	if parts == nil {
		return 0, 0, false
	}
	id, _ := strconv.ParseInt(parts[1], 10, 64) // the pattern bounds both
	revision, _ = strconv.Atoi(parts[2])
	return store.ProblemID(id), revision, true
}

// wholeSet returns a set's problems, and takes the team's turn for work on them all.
func (s *Service) wholeSet(ctx context.Context, m store.Member, id store.SetID) ([]store.Problem, error) {
	members, err := s.Store.SetProblems(ctx, m, id, 0, math.MaxInt32)
	if err != nil {
		return nil, err
	}
	if len(members) == 0 {
		return nil, errNoProblems
	}
	return members, fair.Heavy(ctx)
}

// WriteSet writes a set as JSON Lines, with one problem in memory at a time. Each line is a
// problem's JSON, with its [KeyOf] as its "id".
func (s *Service) WriteSet(ctx context.Context, m store.Member, w io.Writer, id store.SetID) error {
	members, err := s.wholeSet(ctx, m, id)
	if err != nil {
		return err
	}
	for _, p := range members {
		err := WriteLine(w, KeyOf(p), func(w io.Writer) error { return s.Problems.Export(ctx, m, w, p.Newest, format.JSON) })
		if err != nil {
			return err
		}
	}
	return nil
}

// WriteLine writes what writeJSON makes of a problem as one line, with a key as its "id" unless that is empty.
func WriteLine(w io.Writer, key string, writeJSON func(io.Writer) error) error {
	out := bufio.NewWriter(w)
	out.WriteByte('{')
	if key != "" {
		out.WriteString(`"id": "` + key + `",`)
	}
	if err := writeJSON(&lineJoiner{out: out}); err != nil {
		return err
	}
	out.WriteByte('\n')
	return out.Flush()
}

// lineJoiner passes on an indented JSON object as one line, without its opening brace. No
// string in JSON holds a bare line break.
type lineJoiner struct {
	out               *bufio.Writer
	opened, indenting bool
}

func (j *lineJoiner) Write(text []byte) (int, error) {
	for i, c := range text {
		j.indenting = c == '\n' || c == ' ' && j.indenting
		if j.opened && !j.indenting {
			if err := j.out.WriteByte(c); err != nil {
				return i, err
			}
		}
		j.opened = true
	}
	return len(text), nil
}
