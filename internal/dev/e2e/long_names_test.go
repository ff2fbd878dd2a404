package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestLongNamesAreRefused(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	longest, refusal := strings.Repeat("é", 500), "is longer than the limit of 500 characters"

	u.API("POST", "/api/v1/problems", strings.Replace(millsCSV, "Oslo", longest+"é", 1)).Expect(http.StatusUnprocessableEntity, "cell B1", refusal)
	u.PostFiles("/api/v1/problems", nil, apptest.File{Field: "file", Name: longest + ".csv", Content: millsCSV}).
		Expect(http.StatusUnprocessableEntity, "file 1", refusal)

	typed := func(destination string) apptest.Response {
		return u.PostForm("/problems/type", url.Values{
			"source": {"A"}, "source-key": {""}, "supply": {"1"}, "cost": {"1"}, "capacity": {""},
			"destination": {destination}, "destination-key": {""}, "demand": {"1"},
		})
	}
	typed(longest+"é").Expect(http.StatusUnprocessableEntity, "In destination 1", refusal)
	typed(longest).Expect(http.StatusSeeOther)
}

func TestStoredLongNamesOpen(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	prefix, one := strings.Repeat("n", 30_000), decimal.FromInt(1)
	id := saveBuilt(t, site, u, prefix, 2, one, one)
	expectOpensAndSolves(t, u, id)
	for _, path := range pathsBelow("/problems/", id, "/edit", "/download?format=json", "/download?format=csv") {
		u.Get(path).Expect(http.StatusOK, prefix+"A")
	}
	u.API("POST", fmt.Sprint("/api/v1/problems/", id, "/duplicate"), "").Expect(http.StatusCreated)
}
