package problems

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/url"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Draft is an upload that someone is checking before they save it.
type Draft struct {
	ID        store.DraftID
	FileNames []string
	Preview
}

// Preview is what one reading of a draft understood. It is stored with the draft,
// so that showing it never reads the files.
type Preview struct {
	// Fields are those of the [Upload], as typed. Beside the reader's options and the
	// labels, "together" makes one problem of all the files, and "problem" and "after"
	// make the draft the revision of a problem that follows the one of that number.
	Fields url.Values

	// Problems and Faults list the first of so many.
	Problems                 []Found
	Faults                   []*format.Error
	ProblemCount, FaultCount int

	// The rest is set only if the files gave one problem or one fault.
	Sheets     []format.Sheet
	Understood format.Options
	Summary    string
	// EstimateRoles is that of the [format.Reading].
	EstimateRoles string
	// MarksLeftOut counts the marks of Sheets for which there was no room.
	MarksLeftOut int
	// Content is set for a small problem, and HeatMap for any other.
	editor.Content
	HeatMap *store.CostBlocks
	// Text is that of the [Upload].
	Text string
}

// Found is a problem in a draft.
type Found struct {
	Name, Format string
	Units        solver.Units
	store.Summary
}

// How much a preview holds.
const (
	maxListed    = 50
	maxTextBytes = 256 << 10
)

// Revises returns the problem whose next revision an upload with these fields is, or
// 0, and the number of the revision that it is to follow.
func Revises(fields url.Values) (id store.ProblemID, after int) {
	problem, _ := strconv.ParseInt(fields.Get("problem"), 10, 64)
	after, _ = strconv.Atoi(fields.Get("after"))
	return store.ProblemID(problem), after
}

func groupingOf(fields url.Values) grouping {
	return grouping(fields.Get("together") != "" || fields.Get("problem") != "")
}

// SameReading reports whether two sets of fields have files read in the same way.
func SameReading(a, b url.Values) bool {
	first, firstErr := optionsOf(a)
	second, secondErr := optionsOf(b)
	return firstErr == nil && secondErr == nil && reflect.DeepEqual(first, second) && groupingOf(a) == groupingOf(b)
}

// StartDraft reads an upload and keeps it, whether or not it has faults.
func (s *Service) StartDraft(ctx context.Context, m store.Member, u *Upload, meter *Meter) (store.DraftID, error) {
	preview, err := s.preview(ctx, u, meter)
	if err != nil {
		return 0, err
	}
	var files []store.DraftFile
	for _, file := range u.open(Saving, meter) {
		files = append(files, store.DraftFile(file))
	}
	return s.store.CreateDraft(ctx, m, files, preview)
}

// Draft returns a draft as it was last read.
func (s *Service) Draft(ctx context.Context, m store.Member, id store.DraftID) (Draft, error) {
	stored, err := s.store.Draft(ctx, m, id)
	if err != nil {
		return Draft{}, err
	}
	d := Draft{ID: id, FileNames: stored.FileNames}
	err = json.Unmarshal(stored.Preview, &d.Preview)
	return d, err
}

// Reread makes a new preview of a draft, by its Fields.
func (s *Service) Reread(ctx context.Context, m store.Member, d Draft, meter *Meter) error {
	u := &Upload{Fields: d.Fields}
	defer u.Close()
	if err := s.fetch(ctx, m, d, u, meter); err != nil {
		return err
	}
	preview, err := s.preview(ctx, u, meter)
	if err != nil {
		return err
	}
	return s.store.UpdateDraft(ctx, m, d.ID, preview)
}

// SaveDraft turns a draft into the problems that its Fields find, leaving out the
// faults that its preview showed.
func (s *Service) SaveDraft(ctx context.Context, m store.Member, d Draft, meter *Meter) (saved Saved, err error) {
	u := &Upload{Fields: d.Fields}
	defer u.Close()
	if err := u.Labels().Check(); err != nil {
		return Saved{}, err
	}
	if err := s.fetch(ctx, m, d, u, meter); err != nil {
		return Saved{}, err
	}
	err = s.read(ctx, u, groupingOf(u.Fields), meter, func(readings []format.Reading) error {
		revisions, firstFault := revisionsOf(readings)
		if len(revisions) == 0 || len(readings)-len(revisions) > d.FaultCount {
			return firstFault
		}
		return s.store.InTx(ctx, func(tx store.Tx) (err error) {
			if err := tx.DeleteDraft(ctx, m, d.ID); err != nil {
				return err
			}
			if id, after := Revises(d.Fields); id != 0 {
				saved.Problems = make([]store.Problem, 1)
				saved.Problems[0], err = revise(ctx, tx.Store, m, id, after, revisions[0])
				return err
			}
			saved, err = create(ctx, tx.Store, m, u.Labels(), revisions...)
			return err
		})
	})
	return saved, err
}

// fetch adds a draft's files to an upload.
func (s *Service) fetch(ctx context.Context, m store.Member, d Draft, u *Upload, meter *Meter) error {
	meter.set(Progress{Phase: Fetching})
	if err := fair.Uploading(ctx); err != nil {
		return err
	}
	for i, name := range d.FileNames {
		err := s.store.ReadDraftFile(ctx, m, d.ID, i, func(content io.Reader) error { return u.Add(name, content) })
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) preview(ctx context.Context, u *Upload, meter *Meter) (json.RawMessage, error) {
	p := Preview{Fields: u.Fields, Text: u.Text()}
	err := s.read(ctx, u, groupingOf(u.Fields), meter, func(readings []format.Reading) error {
		for _, reading := range readings {
			p.add(reading)
		}
		if len(readings) == 1 {
			p.detail(readings[0])
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return json.Marshal(p)
}

func (p *Preview) add(reading format.Reading) {
	if cause, faulty := errors.AsType[*format.Error](reading.Err); faulty {
		if p.FaultCount++; p.FaultCount <= maxListed {
			p.Faults = append(p.Faults, cause)
		}
	} else if p.ProblemCount++; p.ProblemCount <= maxListed {
		p.Problems = append(p.Problems, Found{Name: reading.Problem.Name(), Format: reading.Format, Units: reading.Problem.Units(), Summary: store.Summarize(reading.Problem)})
	}
}

func (p *Preview) detail(reading format.Reading) {
	p.Sheets, p.Understood, p.Summary = reading.Sheets, reading.Understood, reading.Summary
	p.EstimateRoles = reading.EstimateRoles
	cutCells(p.Sheets)
	p.MarksLeftOut = cutMarks(p.Sheets)
	switch {
	case reading.Problem == nil:
	case p.Problems[0].Small():
		p.Content = editor.Of(reading.Problem, nil)
	default:
		p.HeatMap = new(store.CostBlocksOf(reading.Problem))
	}
}

// Text returns a lone file's content, if it is text that is short enough to edit.
func (u *Upload) Text() string {
	if len(u.files) != 1 || u.spool.Size() > maxTextBytes {
		return ""
	}
	content, err := io.ReadAll(u.spool.Section(0, u.spool.Size()))
	if text := string(content); err == nil && utf8.ValidString(text) && !strings.Contains(text, "\x00") {
		return text
	}
	return ""
}
