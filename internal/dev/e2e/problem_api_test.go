package e2e_test

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

const (
	millsCSV  = ",Oslo,Bergen,Supply\nMill A,4,6,30\nMill B,5,3,20.5\nDemand,25,25,\n"
	millsJSON = `{"name":"Mills","supply":[30,20.5],"demand":[25,25],"costs":[[4,null],[5,3]],"capacities":[[null,null],[9,null]]}`
)

// problemFacts is what tests compare of a problem in the API.
type problemFacts struct {
	Name        string
	Tags        []string
	Archived    bool
	Revision    int
	Sense       string
	OpenLanes   int     `json:"open_lanes"`
	TotalSupply float64 `json:"total_supply"`
}

func expectProblem(t *testing.T, answer apptest.Response, want problemFacts) {
	t.Helper()
	var got problemFacts
	answer.Decode(&got)
	if got.Tags = append([]string(nil), got.Tags...); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func problemNames(u *apptest.User, query string) (names []string) {
	var list struct{ Problems []problemFacts }
	u.Get("/api/v1/problems?" + query).Expect(http.StatusOK).Decode(&list)
	for _, p := range list.Problems {
		names = append(names, p.Name)
	}
	return names
}

func TestAnUploadTakesListsOfCorrectionsAndIsSummarised(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	const sheet = ",Oslo,Bergen,Supply,Toll,Fee\nMill,2,4,5,100,1\nDepot,3,1,4,200,2\nDemand,3,3\n"
	u.API("POST", "/api/v1/problems?columns=E=fixed-cost", sheet).Expect(http.StatusUnprocessableEntity, "Fee")
	for _, query := range []string{"columns=E=fixed-cost;F=ignore", "columns=F=ignore&columns=E=fixed-cost", "columns=Toll=fixed-cost&ignore=F1:F3"} {
		u.API("POST", "/api/v1/problems?"+query, sheet).Expect(http.StatusCreated, `"fixed_costs":true`)
	}
	const data = "supply = [5, 4];\ndemand = [3, 3];\ncost = [[2, 4], [3, 1]];\n"
	for _, path := range []string{"/problems", "/problems/bulk", "/problems/1/revisions"} {
		u.API("POST", "/api/v1"+path, data).Expect(http.StatusCreated, `"summary":"Costs from`)
	}
}

func TestAProblemsLifeInTheAPI(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)

	// This is the type that curl --data-binary sends.
	created := u.Post("/api/v1/problems?name=Week+1&tags=North,mills&sense=max", "application/x-www-form-urlencoded", strings.NewReader(millsCSV))
	path := created.Expect(http.StatusCreated).Location()
	facts := problemFacts{Name: "Week 1", Tags: []string{"mills", "north"}, Revision: 1, Sense: "max", OpenLanes: 4, TotalSupply: 50.5}
	expectProblem(t, u.Get(path), facts)

	facts.Revision, facts.Sense, facts.OpenLanes = 2, "min", 3
	expectProblem(t, u.API("POST", path+"/revisions?after=1", strings.Replace(millsCSV, ",6,", ",,", 1)).Expect(http.StatusCreated), facts)
	u.API("POST", path+"/revisions?after=1", millsCSV).Expect(http.StatusConflict, "newer revision")
	u.Get(path+"/revisions").Expect(http.StatusOK, u.Email, "Closed the lane from Mill A to Bergen, whose cost was 6.")

	copied := u.API("POST", path+"/duplicate?revision=1&name=Old", "").Expect(http.StatusCreated)
	expectProblem(t, copied, problemFacts{Name: "Old", Tags: facts.Tags, Revision: 1, Sense: "max", OpenLanes: 4, TotalSupply: 50.5})

	facts.Name, facts.Tags, facts.Archived = "Week 2", nil, true
	expectProblem(t, u.API("PATCH", path, `{"name":" Week  2 ","tags":[],"archived":true}`), facts)
	u.API("PATCH", path, `{"name":" "}`).Expect(http.StatusUnprocessableEntity, "needs a name")
	if inUse, archived := problemNames(u, ""), problemNames(u, "archived=true"); !slices.Equal(append(inUse, archived...), []string{"Old", "Week 2"}) {
		t.Errorf("%q are in use and %q archived", inUse, archived)
	}
	u.API("DELETE", path, "").Expect(http.StatusNoContent)
	u.Get(path).Expect(http.StatusNotFound)
}

func TestDownloadsUploadToTheSameProblem(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	path := u.API("POST", "/api/v1/problems", millsJSON).Location()
	want := u.Get(path + "/download").Expect(http.StatusOK).Body
	for _, kind := range []string{"json", "csv", "xlsx", "dimacs"} {
		file := u.Get(path + "/download?format=" + kind).Expect(http.StatusOK)
		again := u.PostFiles("/api/v1/problems", url.Values{"name": {"Mills"}}, apptest.File{Field: "file", Name: "download", Content: file.Body})
		if got := u.Get(again.Expect(http.StatusCreated).Location() + "/download").Body; got != want {
			t.Errorf("through %s: got %s\nwant %s", kind, got, want)
		}
	}
	u.Get(path+"/download?format=lp").Expect(http.StatusOK, "Minimize")
	u.Get(path + "/download?format=pdf").Expect(http.StatusUnprocessableEntity)
	u.Get(path + "/download?revision=2").Expect(http.StatusNotFound)
}

func TestUploadingSeveralFiles(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	expectProblem(t, u.PostFiles("/api/v1/problems?name=Lanes", nil,
		apptest.File{Field: "file", Name: "costs.csv", Content: "source,destination,cost\nA,X,1\nA,Y,2\nB,Y,3\n"},
		apptest.File{Field: "file", Name: "supply.csv", Content: "source,supply\nA,5\nB,4\n"},
		apptest.File{Field: "file", Name: "demand.csv", Content: "destination,demand\nX,3\nY,6\n"},
	).Expect(http.StatusCreated), problemFacts{Name: "Lanes", Revision: 1, Sense: "min", OpenLanes: 3, TotalSupply: 9})

	many := millsJSON + "\n" + strings.Replace(millsJSON, "Mills", "More mills", 1) + "\n"
	u.API("POST", "/api/v1/problems/bulk?tags=bulk", many+`{"supply":[-1],"demand":[1],"costs":[[1]]}`).Expect(http.StatusUnprocessableEntity, "problem 3")
	u.API("POST", "/api/v1/problems/bulk?tags=bulk&set=Pair", many).Expect(http.StatusCreated, `"set_id"`)
	if got := problemNames(u, "tag=bulk"); !slices.Equal(got, []string{"Mills", "More mills"}) {
		t.Errorf("the bulk uploads saved %q", got)
	}
}

func TestRefusedProblemsLeaveNothing(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t, func(c *app.Config) { c.Web.MaxUploadBytes = 4 << 20 })
	u := site.NewUser("Acme", store.Editor)
	for _, refused := range []struct {
		path, body string
		status     int
		says       string
	}{
		{"", "", http.StatusUnprocessableEntity, "empty"},
		{"", strings.Replace(millsCSV, "6", "six", 1), http.StatusUnprocessableEntity, "C2"},
		{"?decimal=dot", millsCSV, http.StatusUnprocessableEntity, "point or comma"},
		{"?name=" + strings.Repeat("n", 201), millsCSV, http.StatusUnprocessableEntity, "at most 200"},
		{"", "46341 46341\n", http.StatusRequestEntityTooLarge, "limit"},
		{"/generate", `{"family":"uniform","sources":46341,"destinations":46341}`, http.StatusRequestEntityTooLarge, "limit"},
		{"/generate", `{"family":"spiral","sources":4,"destinations":4}`, http.StatusUnprocessableEntity, "no family"},
	} {
		u.API("POST", "/api/v1/problems"+refused.path, refused.body).Expect(refused.status, refused.says)
	}

	// What arrives is a whole problem, so only the missing rest shows that it broke off.
	arrives := millsCSV + strings.Repeat("\n", 2<<20)
	for declared, status := range map[int]string{3 << 20: "400", 5 << 20: "413"} {
		connection, err := net.Dial("tcp", strings.TrimPrefix(site.URL, "http://"))
		if err != nil {
			t.Fatal(err)
		}
		defer connection.Close()
		fmt.Fprintf(connection, "POST /api/v1/problems HTTP/1.1\r\nHost: test\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n", u.Token, declared)
		if status == "400" {
			fmt.Fprint(connection, arrives)
		}
		_ = connection.(*net.TCPConn).CloseWrite()
		if answer, _ := io.ReadAll(connection); !strings.HasPrefix(string(answer), "HTTP/1.1 "+status) {
			t.Errorf("a body declared as %d bytes got %.300q, want %s", declared, answer, status)
		}
	}
	if left := problemNames(u, ""); left != nil {
		t.Errorf("%q were saved", left)
	}
}
