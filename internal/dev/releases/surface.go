package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"os"
	"slices"
	"strings"
)

// surface is what programs may rely on, as a set of one-line facts:
//
//	hitchcock generate takes --seed=VALUE
//	GET /api/v1/runs/{id} answers 200 body.result.objective is number|null
//
// A later release may add facts, and must keep all that there were. The exception is a
// demand on the caller, written "FACT requires THING", where it is the other way round.
type surface map[string]bool

const requires = " requires "

func (s surface) add(format string, args ...any) { s[fmt.Sprintf(format, args...)] = true }

// surfaceOf describes a program whose database has the token.
func surfaceOf(ctx context.Context, p program, token string) (surface, error) {
	s := surface{}
	served := p.serve(ctx, 0, token, func(c *client) {
		s.addAPI(decode[openAPI](c, c.call(http.MethodGet, api+"/openapi.json", "")))
		s.addMethods(decode[methodList](c, c.call(http.MethodGet, api+"/methods", "")))
	})
	return s, errors.Join(served, s.addCommands(ctx, p), s.addExamples(ctx, p), s.addPages(p.source))
}

// brokenBy lists what would break a program that was written against s.
func (s surface) brokenBy(later surface) (breaks []string) {
	for fact := range s {
		if !later[fact] && !strings.Contains(fact, requires) {
			breaks = append(breaks, "no longer true: "+fact)
		}
	}
	for fact := range later {
		// What is new may make any demands.
		if subject, _, isDemand := strings.Cut(fact, requires); isDemand && s[subject] && !s[fact] {
			breaks = append(breaks, "newly demanded: "+fact)
		}
	}
	slices.Sort(breaks)
	return breaks
}

func (s surface) write(path string) error {
	return os.WriteFile(path, []byte(strings.Join(slices.Sorted(maps.Keys(s)), "\n")+"\n"), 0o644)
}
