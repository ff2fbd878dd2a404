package web

import (
	"cmp"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
)

var errEditorForm = fault.New(fault.Invalid, "the table's form is malformed")

// readEditorForm stands in for ParseForm, which takes fewer fields than the editor has.
func readEditorForm(w http.ResponseWriter, r *http.Request) (url.Values, error) {
	// Each lane of a network repeats two names, and an escaped letter may take nine bytes.
	const maxBytes, maxNames = 16 << 20, 100
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBytes))
	if err != nil {
		return nil, fault.New(fault.TooLarge, "the table is too large for the editor; upload it as a file")
	}
	fields := url.Values{}
	for pair := range strings.SplitSeq(string(body), "&") {
		escapedName, escapedValue, _ := strings.Cut(pair, "=")
		name, nameErr := url.QueryUnescape(escapedName)
		value, valueErr := url.QueryUnescape(escapedValue)
		if nameErr != nil || valueErr != nil || len(fields) > maxNames {
			return nil, errEditorForm
		}
		fields.Add(name, value)
	}
	return fields, nil
}

// editOf returns what the editor's form holds, with any doubts about what it means. Each kind
// of field is repeated in reading order, so scripts can add and remove rows without
// renumbering anything.
func editOf(fields url.Values) (edit problems.Edit, doubts []editor.Remark, err error) {
	// Text that is no number finds no revision.
	edit.Base, _ = strconv.Atoi(fields.Get("base"))
	edit.StartedFrom, _ = strconv.Atoi(fields.Get("started-from"))
	sense := cmp.Or(solver.Sense(fields.Get("sense")), solver.Minimize)
	measures := fields["measure"]
	// A merge can hand back those of two edits.
	if len(measures) > 2*solver.MaxMeasures || slices.ContainsFunc(measures, func(name string) bool { return solver.CheckMeasureName(name) != nil }) {
		return edit, nil, errEditorForm
	}
	if fields.Has(string(editor.MaxOpenSites)) {
		edit.Network, doubts, err = networkOf(fields, sense, measures)
	} else {
		edit.Grid, err = gridOf(fields, sense, measures)
	}
	if err != nil || !fields.Has("rate") {
		return edit, doubts, err
	}
	rate, err := editor.ParseRate(fields.Get("rate"), solver.Length(fields.Get("rate-per")))
	if err != nil {
		return edit, nil, errEditorForm
	}
	edit.Content = edit.WithRate(rate)
	return edit, doubts, nil
}

// reshape adds or removes a row or a column if that was the button pressed, which happens
// only without the script.
func reshape(c editor.Content, fields url.Values) bool {
	if c.Network != nil {
		return reshapeNetwork(c.Network, fields)
	}
	return reshapeGrid(c.Grid, fields)
}

// indexIn returns the index that a field holds, or -1, which finds nothing.
func indexIn(fields url.Values, name string) int {
	if index, err := strconv.Atoi(fields.Get(name)); err == nil {
		return index
	}
	return -1
}
