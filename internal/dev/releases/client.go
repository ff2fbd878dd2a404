package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"time"
)

// client calls a server's API and pages. It keeps its first error and does nothing after
// it, so a script of calls reads straight down.
type client struct {
	ctx           context.Context
	server, token string
	http          *http.Client
	err           error
}

func newClient(ctx context.Context, server, token string) *client {
	jar, err := cookiejar.New(nil)
	return &client{ctx: ctx, server: server, token: token, http: &http.Client{Jar: jar}, err: err}
}

const api = "/api/v1"

// ask returns an answer of any status.
func (c *client) ask(method, path, body string) (status int, answer string) {
	if c.err != nil {
		return 0, ""
	}
	request, err := http.NewRequestWithContext(c.ctx, method, c.server+path, strings.NewReader(body))
	if c.err = err; err != nil {
		return 0, ""
	}
	request.Header.Set("Authorization", "Bearer "+c.token)
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded") // as curl -d does
	response, err := c.http.Do(request)
	if c.err = err; err != nil {
		return 0, ""
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	c.err = err
	return response.StatusCode, string(text)
}

// call takes any answer but a success for an error.
func (c *client) call(method, path, body string) string {
	status, answer := c.ask(method, path, body)
	if c.err == nil && status >= http.StatusBadRequest {
		c.err = fmt.Errorf("%s %s: status %d\n%.2000s", method, path, status, answer)
	}
	return answer
}

func decode[T any](c *client, answer string) (value T) {
	if c.err == nil {
		c.err = json.Unmarshal([]byte(answer), &value)
	}
	return value
}

// item has the fields that we read of a problem, run, set, preset, experiment or tuning.
type item struct {
	ID         int64
	State      string
	Objective  json.Number
	Revision   int
	Experiment int64 `json:"experiment_id"`
}

// create posts to the API, and returns the id of what that made.
func (c *client) create(path, body string) int64 {
	return decode[item](c, c.call(http.MethodPost, api+path, body)).ID
}

// await returns the API's item at a path, once it has ended.
func (c *client) await(path string) item {
	deadline := time.Now().Add(time.Minute)
	for {
		found := decode[item](c, c.call(http.MethodGet, api+path, ""))
		if found.State != "queued" && found.State != "running" {
			return found
		}
		if time.Now().After(deadline) {
			c.err = fmt.Errorf("%s is still %s", path, found.State)
		}
		time.Sleep(20 * time.Millisecond)
	}
}

func (c *client) awaitRun(id int64) item { return c.await(fmt.Sprint("/runs/", id)) }

func (c *client) signIn(m member) {
	c.call(http.MethodPost, "/sign-in", url.Values{"email": {m.email}, "password": {password}}.Encode())
}
