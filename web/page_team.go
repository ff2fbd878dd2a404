package web

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// A page belongs to one team, and so does all that it sends, whichever team another tab
// has moved the session to since. The team travels in the address, where it can be read
// before a body of any kind. It is put there after a page is rendered, so no template can
// forget it; scripts add it through js/request.js.
const pageTeamField = "page-team"

var errNoPageTeam = fault.New(fault.Conflict,
	"nothing was changed, because this page did not say which of your teams it belongs to; reload it and try again")

// pageMember returns the user's membership of the team whose page sent the request, or
// else of the session's team.
func pageMember(r *http.Request, session store.Session) (store.Member, error) {
	text := cmp.Or(r.URL.Query().Get(pageTeamField), r.PostForm.Get(pageTeamField))
	r.Form.Del(pageTeamField)
	r.PostForm.Del(pageTeamField)

	if text != "" {
		team, _ := strconv.ParseInt(text, 10, 64) // text that is no id finds no team
		return session.In(store.TeamID(team))
	}
	// Browsers name an origin with every change. Other programs have no tabs to confuse.
	changeFromBrowser := r.Method == http.MethodPost && r.Header.Get("Origin") != ""
	if changeFromBrowser && len(session.Teams) > 1 {
		return store.Member{}, errNoPageTeam
	}
	return session.Member, nil
}

// bindToTeam adds the frame's team to the forms of a rendered page that change something.
// Links and searches get it only if the user has other teams, so most addresses stay plain.
func bindToTeam(page *bytes.Buffer, frame view.Frame) (*bytes.Buffer, error) {
	if frame.Member.TeamID == 0 {
		return page, nil
	}
	binder := binderFor(frame)
	bound := bytes.NewBuffer(make([]byte, 0, page.Len()+page.Len()/16))
	for tokens := html.NewTokenizer(page); ; {
		kind, start := tokens.Next(), bound.Len()
		bound.Write(tokens.Raw())
		switch kind {
		case html.ErrorToken:
			if errors.Is(tokens.Err(), io.EOF) {
				return bound, nil
			}
			return nil, tokens.Err()
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			if replacement := binder.rewrite(kind, tokens, bound.Bytes()[start:]); replacement != "" {
				bound.Truncate(start)
				bound.WriteString(replacement)
			}
		default:
		}
	}
}

type teamBinder struct {
	team      string
	here      *url.URL
	hasOthers bool
}

func binderFor(frame view.Frame) teamBinder {
	return teamBinder{team: fmt.Sprint(frame.Member.TeamID), here: frame.URL, hasOthers: len(frame.Teams) > 1}
}

// pathOfRow matches a path that finds its team by itself; see [Server.serveInOtherTeam].
var pathOfRow = regexp.MustCompile(`^/\w+/\d+`)

// inRequestsTeam binds the path that a page's request leads on to, as if it were a link there.
func inRequestsTeam(r *http.Request, path string) string {
	binder := binderFor(view.FrameOf(r.Context()))
	if !binder.hasOthers || !r.URL.Query().Has(pageTeamField) || pathOfRow.MatchString(path) {
		return path
	}
	return binder.bind(path)
}

// rewrite returns what replaces the tag that has just been read, or "" to keep it.
func (b teamBinder) rewrite(kind html.TokenType, tokens *html.Tokenizer, raw []byte) string {
	name, hasAttributes := tokens.TagName()
	element := atom.Lookup(name)
	var addressKey string
	switch {
	case kind == html.EndTagToken && element == atom.Form && b.hasOthers:
		// A form that is sent by GET loses the query of its action.
		return `<input type="hidden" name="` + pageTeamField + `" value="` + b.team + `"></form>`
	case kind == html.EndTagToken:
		return ""
	case element == atom.Noscript:
		tokens.NextIsNotRawText()
		return ""
	case element == atom.Form:
		addressKey = "action"
	case element == atom.A && b.hasOthers:
		addressKey = "href"
	case bytes.Contains(raw, []byte(" formaction=")):
		addressKey = "formaction"
	default:
		return ""
	}

	tag := html.Token{Type: kind, Data: string(name)}
	posts, hasAddress := false, false
	for hasAttributes {
		var key, value []byte
		key, value, hasAttributes = tokens.TagAttr()
		attribute := html.Attribute{Key: string(key), Val: string(value)}
		if attribute.Key == addressKey {
			attribute.Val, hasAddress = b.bind(attribute.Val), true
		}
		posts = posts || attribute.Key == "method" && strings.EqualFold(attribute.Val, "post")
		tag.Attr = append(tag.Attr, attribute)
	}
	switch {
	case element == atom.Form && !posts:
		return ""
	case element == atom.Form && !hasAddress:
		tag.Attr = append(tag.Attr, html.Attribute{Key: addressKey, Val: b.bind(b.here.RequestURI())})
	}
	return tag.String()
}

// bind leaves alone an address on another site, or of a place on the same page.
func (b teamBinder) bind(address string) string {
	target, err := url.Parse(address)
	if err != nil || target.IsAbs() || target.Host != "" || strings.HasPrefix(address, "#") {
		return address
	}
	query := target.Query()
	query.Set(pageTeamField, b.team)
	target.RawQuery = query.Encode()
	return target.String()
}
