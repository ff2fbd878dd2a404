package web_test

import (
	"archive/zip"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"io"
	"io/fs"
	"maps"
	"mime"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

var (
	linkPattern   = regexp.MustCompile(`(?:href|src)="([/?][^"#]*)`)
	formPattern   = regexp.MustCompile(`(?s)(<form [^>]*>)(.*?)</form>`)
	buttonPattern = regexp.MustCompile(`<button[^>]*>`)
	actionPattern = regexp.MustCompile(`action="([^"?]*)`)
	numberPattern = regexp.MustCompile(`\d+`)
)

// crawl fetches every route that the user may read, and follows the links from there.
// Of addresses that differ only in their numbers it visits a few.
func (f *fixture) crawl(u *apptest.User, visit func(address string, answer apptest.Response)) {
	routes, _ := f.routes()
	seen, alike := make(map[string]bool), make(map[string]int)
	var queue []string
	add := func(address string) {
		shape, most := numberPattern.ReplaceAllString(address, "0"), 8
		if strings.Contains(address, "?") {
			most = 1
		}
		if !seen[address] && alike[shape] < most && strings.Count(address, "&") < 3 {
			seen[address] = true
			alike[shape]++
			queue = append(queue, address)
		}
	}
	for _, route := range routes {
		if route.method == http.MethodGet && route.Limits != endpoint.Events && route.Access.Check(u.Member) == nil {
			add(f.fillPath(route))
		}
	}
	add(fmt.Sprintf("/runs/%d/steps", f.ids["earlier"]))
	add(fmt.Sprint("/runs/", f.ids["brought"]))
	add(fmt.Sprintf("/compare?run=%d&run=%d", f.ids["earlier"], f.ids["runs"]))
	for given := len(queue); len(queue) > 0; given-- {
		address := queue[0]
		queue = queue[1:]
		answer := u.Get(address)
		if answer.Status >= http.StatusBadRequest && given <= 0 {
			f.t.Errorf("a link shown to %s leads to status %d: %s", u.Role, answer.Status, address)
		}
		visit(address, answer)
		for _, match := range linkPattern.FindAllStringSubmatch(answer.Body, -1) {
			link := html.UnescapeString(match[1])
			if page, _, _ := strings.Cut(address, "?"); link[0] == '?' {
				link = page + link
			}
			add(link)
		}
	}
}

func TestNamesStayTextEverywhere(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	checks := map[string]func(string) error{
		"text/html":         checkHTML,
		"image/svg+xml":     checkXML,
		"text/csv":          checkCSV,
		"application/x-tex": checkLaTeX,
		"application/json":  checkJSON,
		"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": checkWorkbook,
	}
	named, sawSaving := make(map[string]int), false
	f.crawl(f.owner, func(address string, answer apptest.Response) {
		mediaType, _, _ := mime.ParseMediaType(answer.Header.Get("Content-Type"))
		disposition := answer.Header.Get("Content-Disposition")
		if strings.Contains(answer.Body+disposition, watermark) {
			named[mediaType]++
		}
		sawSaving = sawSaving || strings.Contains(answer.Body, "What the optimum would save")
		if check := checks[mediaType]; check != nil {
			if err := check(answer.Body); err != nil {
				t.Errorf("%s: %v", address, err)
			}
		} else if strings.Contains(answer.Body, watermark) && disposition == "" && !strings.HasSuffix(mediaType, "+json") {
			t.Errorf("%s shows names as %s, which nothing here checks", address, mediaType)
		}
		if strings.ContainsAny(disposition, `<>\/`) {
			t.Errorf("%s: Content-Disposition: %s", address, disposition)
		}
		if !strings.HasPrefix(answer.Header.Get("Content-Security-Policy"), "default-src 'none'") || answer.Header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s lacks its security headers: %v", address, answer.Header)
		}
	})
	if !sawSaving {
		t.Error("the crawl did not reach the saving of a plan that was brought in")
	}
	for mediaType := range checks {
		if named[mediaType] == 0 {
			t.Errorf("the crawl met no name in %s, only in %v", mediaType, named)
		}
	}
}

func TestViewersSeeOnlyWhatTheyMayUse(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	mux := http.NewServeMux()
	for _, route := range f.site.App.Web.Routes() {
		mux.Handle(route.Pattern, http.NotFoundHandler())
	}
	f.crawl(f.site.NewUser(hostileName, store.Viewer), func(address string, page apptest.Response) {
		for _, control := range postingButtons(page.Body) {
			target, _, _ := strings.Cut(address, "?")
			if action := actionPattern.FindStringSubmatch(control); action != nil {
				target = action[1]
			}
			if _, pattern := mux.Handler(&http.Request{Method: http.MethodPost, URL: &url.URL{Path: target}}); !ownAffairs.MatchString(pattern) {
				t.Errorf("%s shows a viewer %s", address, control)
			}
		}
	})
}

func TestNonsenseInAnAddressIsNoServerError(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	tried := make(map[string]bool)
	f.crawl(f.owner, func(address string, _ apptest.Response) {
		path, rawQuery, _ := strings.Cut(address, "?")
		query, _ := url.ParseQuery(rawQuery)
		for _, name := range append(slices.Collect(maps.Keys(query)), "page", "offset") {
			key := numberPattern.ReplaceAllString(path, "0") + name
			if tried[key] {
				continue
			}
			tried[key] = true
			for _, nonsense := range []string{"\x00\xff", "-1", "9223372036854775807"} {
				changed := maps.Clone(query)
				changed.Set(name, nonsense)
				if answer := f.owner.Get(path + "?" + changed.Encode()); answer.Status >= http.StatusInternalServerError {
					t.Errorf("%s?%s: status %d", path, changed.Encode(), answer.Status)
				}
			}
		}
	})
}

// postingButtons returns the tag of each button that posts, followed by that of its form.
func postingButtons(page string) (controls []string) {
	for _, form := range formPattern.FindAllStringSubmatch(page, -1) {
		for _, button := range buttonPattern.FindAllString(form[2], -1) {
			control := button + form[1]
			if strings.Contains(control, `method="post"`) && !strings.Contains(button, `type="button"`) && !strings.Contains(button, `formmethod="get"`) {
				controls = append(controls, control)
			}
		}
	}
	return controls
}

// unescaped finds the parts of a hostile name that HTML would act on, and what the
// content security policy would block.
var unescaped = regexp.MustCompile(`<` + watermark + `|a="b"|c='d'|&amp;lt;` + watermark + `|<[a-z]+ [^<>]*\b(style|on[a-z]+)="|<style|<script>`)

func checkHTML(page string) error {
	if at := unescaped.FindStringIndex(page); at != nil {
		return fmt.Errorf("markup in %.200s", page[max(0, at[0]-100):])
	}
	return nil
}

// checkXML also refuses a worksheet's formulas.
func checkXML(text string) error {
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if element, ok := token.(xml.StartElement); ok && (element.Name.Local == watermark || element.Name.Local == "f") {
			return fmt.Errorf("it has the element %s", element.Name.Local)
		}
	}
}

func checkWorkbook(content string) error {
	archive, err := zip.NewReader(strings.NewReader(content), int64(len(content)))
	if err != nil {
		return err
	}
	for _, file := range archive.File {
		part, err := fs.ReadFile(archive, file.Name)
		if err := errors.Join(err, checkXML(string(part))); err != nil {
			return fmt.Errorf("%s: %w", file.Name, err)
		}
	}
	return nil
}

func checkCSV(text string) error {
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\uFEFF")))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	for _, cell := range slices.Concat(rows...) {
		if strings.HasPrefix(cell, "=") {
			return fmt.Errorf("the cell %s is a formula", cell)
		}
	}
	return err
}

func checkLaTeX(text string) error {
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "%") && (strings.Contains(line, `\def`) || strings.Contains(line, "{}%")) {
			return fmt.Errorf("a name is not escaped in %s", line)
		}
	}
	return nil
}

func checkJSON(text string) error { return json.Unmarshal([]byte(text), new(json.RawMessage)) }
