package web_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

// walkedRoute is a route, with what the OpenAPI document says that it must be sent.
type walkedRoute struct {
	endpoint.Route
	method, path string
	// query has the required parameters. fields has the required properties of a JSON
	// body, and is nil if the route takes none.
	query, fields []string
}

func (r walkedRoute) isAPI() bool    { return strings.HasPrefix(r.path, "/api/") }
func (r walkedRoute) namesRow() bool { return strings.Contains(r.path, "{id}") }

// routes returns every route that needs a sign-in or a token, and the patterns of the others.
func (f *fixture) routes() (guarded []walkedRoute, open []string) {
	var document struct {
		Paths map[string]map[string]struct {
			Parameters []struct {
				Name, In string
				Required bool
			}
			RequestBody struct {
				Content map[string]struct {
					Schema struct {
						Ref string `json:"$ref"`
					}
				}
			}
		}
		Components struct {
			Schemas map[string]struct {
				Required   []string
				Properties map[string]json.RawMessage
			}
		}
	}
	f.owner.Get("/api/v1/openapi.json").Decode(&document)

	for _, route := range f.site.App.Web.Routes() {
		if route.Access == endpoint.Anyone {
			open = append(open, route.Pattern)
			continue
		}
		r := walkedRoute{Route: route}
		r.method, r.path, _ = strings.Cut(route.Pattern, " ")
		operation := document.Paths[r.path][strings.ToLower(r.method)]
		for _, parameter := range operation.Parameters {
			if parameter.In == "query" && parameter.Required {
				r.query = append(r.query, parameter.Name)
			}
		}
		if ref := operation.RequestBody.Content["application/json"].Schema.Ref; ref != "" {
			schema := document.Components.Schemas[path.Base(ref)]
			r.fields = append([]string{}, schema.Required...)
			if schema.Properties["set_id"] != nil {
				r.fields = append(r.fields, "set_id", "preset_ids")
			}
			r.fields = slices.DeleteFunc(r.fields, func(name string) bool { return schema.Properties[name] == nil })
		}
		guarded = append(guarded, r)
	}
	return guarded, open
}

// references has the fixture's ids under the names that forms and queries give them.
func (f *fixture) references() url.Values {
	values := url.Values{}
	for name, kind := range map[string]string{
		"problem": "problems", "run": "runs", "from": "earlier", "set": "sets", "preset": "presets", "experiment": "experiments",
	} {
		values.Set(name, strconv.FormatInt(f.ids[kind], 10))
	}
	return values
}

// fillPath puts the fixture's ids in a route's wildcards.
func (f *fixture) fillPath(route walkedRoute) string {
	segments := strings.Split(strings.TrimSuffix(route.path, "{$}"), "/")
	for i, segment := range segments {
		if segment == "{number}" {
			segments[i] = "1"
		} else if strings.HasPrefix(segment, "{") {
			id := f.ids[segments[i-1]]
			if id == 0 || segment != "{id}" {
				f.t.Fatalf("%s: the fixture has nothing for %s/%s; add it in furnish", route.Pattern, segments[i-1], segment)
			}
			segments[i] = strconv.FormatInt(id, 10)
		}
	}
	query := url.Values{}
	for _, name := range route.query {
		query[name] = f.references()[name]
	}
	return strings.TrimSuffix(strings.Join(segments, "/")+"?"+query.Encode(), "?")
}

// request returns a request for the route that is as good as can be made without
// knowing it, and that refers to the fixture wherever it can.
func (f *fixture) request(u *apptest.User, route walkedRoute) *http.Request {
	var body, mediaType string
	switch {
	case route.method == http.MethodGet:
	case route.fields != nil:
		samples := map[string]any{
			"problem_id": f.ids["problems"], "set_id": f.ids["sets"], "preset_ids": []int64{f.ids["presets"]},
			"name": "Plain", "method": "vam", "family": "uniform", "sources": 2, "destinations": 2, "count": 1,
		}
		fields := make(map[string]any)
		for _, name := range route.fields {
			fields[name] = samples[name]
		}
		text, _ := json.Marshal(fields)
		body, mediaType = string(text), "application/json"
	case route.isAPI():
		body = `{"supply": [1], "demand": [1], "costs": [[1]]}`
	default:
		form := f.references()
		for name, value := range map[string]string{"name": "Plain", "method": "vam", "role": "viewer", "to": "editor", "team": fmt.Sprint("Team of ", u.Email, route.Pattern)} {
			form.Set(name, value)
		}
		body, mediaType = form.Encode(), "application/x-www-form-urlencoded"
	}
	r := u.Request(route.method, f.fillPath(route), strings.NewReader(body))
	r.Header.Set("Content-Type", mediaType)
	return r
}

// send returns the answer to a request. Of an event stream it has the first line.
func (f *fixture) send(u *apptest.User, route walkedRoute, r *http.Request) apptest.Response {
	if route.Limits != endpoint.Events {
		return u.Do(r)
	}
	answer, err := u.Client.Do(r)
	if err != nil {
		f.t.Fatal(err)
	}
	defer answer.Body.Close()
	line, _ := bufio.NewReader(answer.Body).ReadString('\n')
	return apptest.Response{Status: answer.StatusCode, Header: answer.Header, Body: line}
}

func (f *fixture) call(u *apptest.User, route walkedRoute) apptest.Response {
	return f.send(u, route, f.request(u, route))
}
