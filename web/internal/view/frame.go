// Package view holds the pages, as templ components. layout.templ is what surrounds
// every page; components.templ and fields.templ are the parts that pages share.
package view

import (
	"context"
	"net/url"
	"regexp"

	"github.com/hitchcock-solver/hitchcock/store"
)

// Frame is what every page knows of its request.
type Frame struct {
	// Member is zero if nobody is signed in.
	Member store.Member
	Teams  []store.Member
	URL    *url.URL
	// TakeFlash returns, once, the sentence that the last form left for this page.
	TakeFlash func() string
}

type frameKey struct{}

// WithFrame returns a context in which pages can be rendered.
func WithFrame(ctx context.Context, frame Frame) context.Context {
	return context.WithValue(ctx, frameKey{}, frame)
}

// FrameOf returns the frame of [WithFrame], or an empty one.
func FrameOf(ctx context.Context) Frame {
	if frame, ok := ctx.Value(frameKey{}).(Frame); ok {
		return frame
	}
	return Frame{URL: &url.URL{}, TakeFlash: func() string { return "" }}
}

// canEdit reports whether to show the controls that change the team's data.
func canEdit(ctx context.Context) bool { return FrameOf(ctx).Member.Role.Includes(store.Editor) }

// withQuery returns the page's own address with query parameters changed, given as
// name, value, name, value. An empty value removes its parameter.
func withQuery(ctx context.Context, pairs ...string) string {
	address := *FrameOf(ctx).URL
	query := address.Query()
	for i := 0; i+1 < len(pairs); i += 2 {
		if query.Set(pairs[i], pairs[i+1]); pairs[i+1] == "" {
			query.Del(pairs[i])
		}
	}
	address.RawQuery = query.Encode()
	return address.RequestURI()
}

// SignInPath returns the address of the sign-in page that leads on to next.
func SignInPath(next string) string {
	if next == "/" {
		return "/sign-in"
	}
	return "/sign-in?next=" + url.QueryEscape(next)
}

// navSection is an entry of the main navigation, with the paths that belong to it.
type navSection struct {
	link
	pages *regexp.Regexp
}

var navSections = []navSection{
	{link{"Home", "/"}, regexp.MustCompile(`^/$`)},
	{link{"Problems", "/problems"}, regexp.MustCompile(`^/(problems|scenarios|drafts|runs/|compare)`)},
	{link{"Sets", "/sets"}, regexp.MustCompile(`^/sets`)},
	{link{"Experiments", "/experiments"}, regexp.MustCompile(`^/(experiments|presets|tunings)`)},
	{link{"History", "/runs"}, regexp.MustCompile(`^/runs$`)},
	{link{"Queue", "/queue"}, regexp.MustCompile(`^/queue`)},
}
