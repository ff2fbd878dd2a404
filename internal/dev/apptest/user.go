package apptest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/store"
)

// User is somebody with cookies for pages and a token for the API.
type User struct {
	store.Member
	Token string
	// Client keeps cookies, and does not follow redirects.
	Client *http.Client

	site *Site
	tb   testing.TB
}

// Visitor returns somebody who has not signed in.
func (s *Site) Visitor() *User {
	jar, err := cookiejar.New(nil)
	must(s.tb, err)
	transport := &http.Transport{}
	s.tb.Cleanup(transport.CloseIdleConnections)
	return &User{site: s, tb: s.tb, Client: &http.Client{
		Transport:     transport,
		Jar:           jar,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// In returns the same user, whose failures now end the given subtest.
func (u *User) In(tb testing.TB) *User {
	within := *u
	within.tb = tb
	return &within
}

// Request returns a request for a path on the site. One for the API has the token.
func (u *User) Request(method, path string, body io.Reader) *http.Request {
	u.tb.Helper()
	r, err := http.NewRequestWithContext(u.tb.Context(), method, u.site.address(path), body)
	must(u.tb, err)
	if u.Token != "" && strings.HasPrefix(r.URL.Path, "/api/") {
		r.Header.Set("Authorization", "Bearer "+u.Token)
	}
	return r
}

// Do sends a request and reads the whole answer.
func (u *User) Do(r *http.Request) Response {
	u.tb.Helper()
	answer, err := u.Client.Do(r)
	must(u.tb, err)
	defer answer.Body.Close()
	body, err := io.ReadAll(answer.Body)
	must(u.tb, err)
	return Response{Status: answer.StatusCode, Header: answer.Header, Body: string(body), tb: u.tb, to: r.Method + " " + r.URL.RequestURI()}
}

// Get fetches a page, a download or an API resource.
func (u *User) Get(path string) Response {
	u.tb.Helper()
	return u.Do(u.Request(http.MethodGet, path, nil))
}

// Post sends a body of the given media type.
func (u *User) Post(path, mediaType string, body io.Reader) Response {
	u.tb.Helper()
	r := u.Request(http.MethodPost, path, body)
	r.Header.Set("Content-Type", mediaType)
	return u.Do(r)
}

// PostForm submits a form.
func (u *User) PostForm(path string, values url.Values) Response {
	u.tb.Helper()
	return u.Post(path, "application/x-www-form-urlencoded", strings.NewReader(values.Encode()))
}

// File is a file in a form.
type File struct{ Field, Name, Content string }

// PostFiles submits a form with files.
func (u *User) PostFiles(path string, values url.Values, files ...File) Response {
	u.tb.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for name, texts := range values {
		for _, text := range texts {
			must(u.tb, form.WriteField(name, text))
		}
	}
	for _, file := range files {
		part, err := form.CreateFormFile(file.Field, file.Name)
		must(u.tb, err)
		_, err = io.WriteString(part, file.Content)
		must(u.tb, err)
	}
	must(u.tb, form.Close())
	return u.Post(path, form.FormDataContentType(), &body)
}

// API calls an operation. The body, which may be empty, is formatted as by
// [fmt.Sprintf] if there are arguments.
func (u *User) API(method, path, body string, args ...any) Response {
	u.tb.Helper()
	if len(args) > 0 {
		body = fmt.Sprintf(body, args...)
	}
	return u.Do(u.Request(method, path, strings.NewReader(body)))
}

// SignIn submits the sign-in form.
func (u *User) SignIn(email, password string) Response {
	u.tb.Helper()
	return u.PostForm("/sign-in", url.Values{"email": {email}, "password": {password}})
}

// Response is an answer, read to its end.
type Response struct {
	Status int
	Header http.Header
	Body   string

	tb testing.TB
	to string
}

// Expect ends the test unless the answer has the status and holds each text, as it
// is or as HTML writes it.
func (r Response) Expect(status int, texts ...string) Response {
	r.tb.Helper()
	if r.Status != status {
		r.tb.Fatalf("%s: status %d, want %d\n%s", r.to, r.Status, status, r.excerpt())
	}
	for _, text := range texts {
		if !strings.Contains(r.Body, text) && !strings.Contains(r.Body, html.EscapeString(text)) {
			r.tb.Fatalf("%s: the answer lacks %q\n%s", r.to, text, r.excerpt())
		}
	}
	return r
}

// excerpt leaves out what every page has.
func (r Response) excerpt() string {
	return fmt.Sprintf("%.3000s", r.Body[max(0, strings.Index(r.Body, "<main")):])
}

// Location returns where a redirect leads.
func (r Response) Location() string { return r.Header.Get("Location") }

// Decode reads a JSON answer into a value.
func (r Response) Decode(into any) {
	r.tb.Helper()
	if err := json.Unmarshal([]byte(r.Body), into); err != nil {
		r.tb.Fatalf("%s: %v\n%s", r.to, err, r.excerpt())
	}
}

// ID returns the "id" of a JSON answer.
func (r Response) ID() int64 {
	r.tb.Helper()
	var created struct{ ID int64 }
	if r.Decode(&created); created.ID == 0 {
		r.tb.Fatalf("%s: status %d, and no id\n%s", r.to, r.Status, r.excerpt())
	}
	return created.ID
}
