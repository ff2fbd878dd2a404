package api

import (
	"reflect"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestTheDescriptionListsEveryRole(t *testing.T) {
	t.Parallel()
	field, _ := reflect.TypeFor[ReaderOptions]().FieldByName("Columns")
	if want := strings.Join(format.ColumnRoles(), ", "); !strings.Contains(field.Tag.Get("doc"), want) {
		t.Errorf("the description of columns must list: %s", want)
	}
}
