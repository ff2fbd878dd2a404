package format

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/jsonfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/planfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/steer"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/textfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Plan is a plan as a file gave it. [solver.Price] checks and prices it.
type Plan struct {
	// Shipments has each used lane once, with only its ends, its name and its quantity.
	Shipments []solver.Shipment
	// Notes has sentences on how the file was understood.
	Notes []string
	// Seconds is how long the file claims that the plan took to make, or 0.
	Seconds float64
}

// ReadPlan returns the one plan that the files have for a problem: JSON, a list of shipments or a
// table, by names or by position. Costs and totals in the files are never used. Of plans for several
// problems, it takes that with the problem's name.
//
// The options that apply are Sheet, Columns, Ignore, DecimalMark, Encoding, UnknownNames and Limits.
// The error is an [*Error] if the input is at fault.
func ReadPlan(ctx context.Context, options Options, p *solver.Problem, files ...File) (Plan, error) {
	drafts, err := newReader(ctx, options).planDrafts(&planFiles{}, files)
	if err != nil {
		return Plan{}, err
	}
	if i := slices.IndexFunc(drafts, func(d PlanDraft) bool { return d.draft.Broken }); i >= 0 {
		return drafts[i].Read(ctx, p)
	}
	if len(drafts) == 1 {
		return drafts[0].Read(ctx, p)
	}
	own := slices.DeleteFunc(slices.Clone(drafts), func(d PlanDraft) bool {
		return d.Problem == "" || intake.Key(d.Problem) != intake.Key(p.Name())
	})
	if len(own) != 1 {
		return Plan{}, &Error{File: drafts[1].File, Cause: fmt.Sprintf("there are %d plans here: give only one", len(drafts))}
	}
	plan, err := own[0].Read(ctx, p)
	plan.Notes = append(plan.Notes, fmt.Sprintf("Of %d plans, that for %s was read.", len(drafts), number.Quote(own[0].Problem)))
	return plan, err
}

// PlanDraft is the part of a file that has the plan for one problem. It can be read only with that
// problem at hand.
type PlanDraft struct {
	// Problem is what the file calls the problem: in a column or under a key such as "problem" or
	// "instance", or else by the name of a sheet or of a file that has only this plan. It is empty
	// for one of several plans in JSON that name no problem.
	Problem string
	// Place is where in the File it begins, such as "line 3", or empty.
	File, Place string
	// Unreadable is the cause if the text there is broken, whatever its problem.
	Unreadable string

	draft  *planfile.Draft
	reader *reader
	notes  []string
}

// ReadPlans is [ReadPlan] for the plans of many problems, in the order of the files. Each file may have
// one plan, a column or a key that names the problems, or a sheet for each, and may be a zip archive
// of such files. A fault that spoils only one plan is left for [PlanDraft.Read] to report.
func ReadPlans(ctx context.Context, options Options, files ...File) ([]PlanDraft, error) {
	drafts, err := newReader(ctx, options).planDrafts(&planFiles{areMany: true}, files)
	draftsIn, plansIn := map[string]int{}, map[string]int{}
	for _, d := range drafts {
		if draftsIn[d.File]++; !d.draft.Broken {
			plansIn[d.File]++
		}
	}
	var all []PlanDraft
	for _, d := range drafts {
		sheets := d.draft.BySheet()
		for _, sheet := range sheets {
			d.draft, d.Problem = sheet, sheet.Problem
			all = append(all, d)
		}
		if sheets == nil {
			if draftsIn[d.File] == 1 || plansIn[d.File] == 1 && !d.draft.Broken {
				d.Problem = cmp.Or(d.Problem, stem(d.File))
			}
			all = append(all, d)
		}
	}
	return all, err
}

// Read returns the plan, with errors as for [ReadPlan]. The drafts of one call share their count of
// memory, so they must be read one at a time.
func (d PlanDraft) Read(ctx context.Context, p *solver.Problem) (Plan, error) {
	settings := d.reader.options.settings(d.reader.memory)
	defer settings.Memory.Release()
	plan, err := planfile.Read(ctx, d.draft, p, settings)
	if err != nil {
		return Plan{}, public(err, d.File)
	}
	seconds, err := planfile.Seconds(d.draft, settings)
	if err != nil {
		return Plan{}, public(err, d.File)
	}
	return Plan{Shipments: plan.Shipments, Notes: slices.Concat(d.notes, plan.Notes), Seconds: seconds}, nil
}

// planFiles gathers what a reader's files hold, when they are opened for plans.
type planFiles struct {
	// areMany says that a fault should spoil as few plans as it can.
	areMany bool
	drafts  []PlanDraft
	changes []steer.Change
}

func (r *reader) planDrafts(plans *planFiles, files []File) ([]PlanDraft, error) {
	r.plans = plans
	// Plans go to r.plans, so any part is a fault.
	for p := range r.parts(files) {
		return nil, p.whole.Err
	}
	if len(r.plans.drafts) == 0 {
		return nil, &Error{Cause: "there is no plan to read: the file or the text is empty"}
	}
	if err := steer.Check(r.plans.changes, len(files) > 1, r.options.settings(r.memory)); err != nil {
		return nil, public(err, r.plans.drafts[0].File)
	}
	return r.plans.drafts, nil
}

func (o opener) openPlanText(source *bufio.Reader) error {
	text, err := textfile.Decode(source, o.options.Encoding)
	if err != nil {
		return err
	}
	switch isJSON := startsJSON.Match(text.Sample); {
	case text.Binary():
		return intake.Place{}.Errorf("the file is neither text nor a workbook")
	case (o.plans.areMany || !isJSON) && jsonfile.IsLines(text.Sample):
		return o.keepPlanJSON(jsonfile.ReadPlanLines(text, o.settings))
	case isJSON:
		return o.keepPlanJSON(jsonfile.ReadPlans(text, o.settings))
	}
	sheet, err := text.Split(o.file, o.settings)
	if err != nil {
		return err
	}
	if text.Guessed() {
		return o.keepPlanSheets([]*worksheet.Sheet{sheet}, "The text is not all UTF-8, and was read as "+text.Encoding()+".")
	}
	return o.keepPlanSheets([]*worksheet.Sheet{sheet})
}

// keepPlanJSON makes a draft of a file that is broken, if the plans of other files may count without it.
func (o opener) keepPlanJSON(drafts []*planfile.Draft, err error) error {
	if fault, inInput := errors.AsType[*intake.Error](err); inInput && !fault.TooLarge && o.plans.areMany {
		drafts, err = []*planfile.Draft{{Err: err, Place: fault.Place, Broken: true}}, nil
	}
	o.keepPlans(drafts, nil)
	return err
}

func (o opener) keepPlanSheets(sheets []*worksheet.Sheet, notes ...string) error {
	if len(sheets) == 0 {
		return nil
	}
	for _, sheet := range sheets {
		changes, err := steer.Apply(sheet, o.settings)
		if err != nil {
			return err
		}
		for _, change := range changes {
			if o.plans.changes = append(o.plans.changes, change); change.Note != "" {
				notes = append(notes, change.Note)
			}
		}
	}
	drafts, err := planfile.DraftsOf(sheets, o.settings)
	o.keepPlans(drafts, notes)
	return err
}

func (o opener) keepPlans(drafts []*planfile.Draft, notes []string) {
	// The drafts outlast their file, so their memory stays counted.
	o.settings.Memory.HandOver()
	for _, d := range drafts {
		kept := PlanDraft{Problem: d.Problem, File: o.file, Place: d.Place.Within, draft: d, reader: o.reader, notes: notes}
		if fault, inInput := errors.AsType[*intake.Error](d.Err); inInput && d.Broken {
			kept.Unreadable = fault.Cause
		}
		o.plans.drafts = append(o.plans.drafts, kept)
	}
}
