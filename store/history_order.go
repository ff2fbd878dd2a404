package store

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// RunKey is something that history can be sorted by. Each has an index.
type RunKey string

// The keys, named after their columns.
const (
	ByAge       RunKey = "created_at"
	ByObjective RunKey = "objective"
	BySeconds   RunKey = "solve_seconds"
)

// RunOrder is an order of history. Equal runs are ordered by id.
type RunOrder struct {
	By         RunKey
	Descending bool
}

// NewestFirst is the usual order.
var NewestFirst = RunOrder{By: ByAge, Descending: true}

// OnlyDone reports whether the key comes from the result. Sorting by it leaves out the
// runs that have no such figure.
func (k RunKey) OnlyDone() bool { return k != ByAge }

func (k RunKey) column() string { return "r." + quoted(string(k)) }

func (o RunOrder) sql() string {
	if o.Descending {
		return o.By.column() + " DESC, r.id DESC"
	}
	return o.By.column() + ", r.id"
}

// cursor holds the run's key and id themselves, so that it outlives the run.
func (k RunKey) cursor(r Run) string {
	switch k {
	case ByObjective:
		return fmt.Sprintf("%v_%d", r.Objective, r.ID)
	case BySeconds:
		return fmt.Sprintf("%s_%d", strconv.FormatFloat(r.SolveSeconds, 'f', -1, 64), r.ID)
	default:
		return fmt.Sprintf("%s_%d", r.CreatedAt.UTC().Format(cursorTime), r.ID)
	}
}

const cursorTime = "20060102T150405.000000"

func (k RunKey) parse(text string) (key any, err error) {
	switch k {
	case ByObjective:
		return numericOf(text)
	case BySeconds:
		return strconv.ParseFloat(text, 64)
	default:
		return time.Parse(cursorTime, text)
	}
}

// resume adds the condition that a run comes after the cursor, if there is one.
func (o RunOrder) resume(where *conditions, cursor string) error {
	if cursor == "" {
		return nil
	}
	keyText, idText, _ := strings.Cut(cursor, "_")
	key, keyErr := o.By.parse(keyText)
	id, idErr := strconv.ParseInt(idText, 10, 64)
	if keyErr != nil || idErr != nil {
		return fault.New(fault.Invalid, "%q does not mark a page in this order", cursor)
	}
	beyond := ">"
	if o.Descending {
		beyond = "<"
	}
	where.add(`(`+o.By.column()+`, r.id) `+beyond+` (?, ?)`, key, id)
	return nil
}
