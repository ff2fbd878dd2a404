package apptest

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

//go:embed page.js
var pageScript string

// inPage returns an expression in which "page" is the object of page.js, and each %s
// is the next text as a JavaScript string.
func inPage(expression string, texts ...string) string {
	quoted := make([]any, len(texts))
	for i, text := range texts {
		quoted[i], _ = json.Marshal(text) // a string always encodes
	}
	return "((page) => " + fmt.Sprintf(expression, quoted...) + ")(\n" + pageScript + ")"
}

func evaluate[T any](b *Browser, expression string) (T, error) {
	return run(b, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Eval returns the value of a JavaScript expression, which may be a promise.
func Eval[T any](b *Browser, expression string) T {
	b.tb.Helper()
	value, err := evaluate[T](b, expression)
	must(b.tb, err)
	return value
}

// retry evaluates an expression on whichever page has loaded, until it is true.
func (b *Browser) retry(what, expression string) {
	b.tb.Helper()
	var last json.RawMessage
	var err error
	done := poll(func() bool {
		if b.navigating.Load() {
			return false
		}
		// An error may only mean that the page was being replaced.
		last, err = evaluate[json.RawMessage](b, `document.readyState === "complete" && `+expression)
		return err == nil && string(last) == "true"
	})
	if !done {
		b.tb.Fatalf("could not %s: %s (error: %v)\nThe page %s says: %.3000s", what, last, err, b.Path(), b.Text())
	}
}

// settle waits for the page that the last action may have asked for.
func (b *Browser) settle() {
	b.tb.Helper()
	// A form is submitted in a task of its own. If the page has gone, so much the better.
	_, _ = evaluate[bool](b, `new Promise((done) => setTimeout(done, 0, true))`)
	b.retry("load the page", "true")
}

// Open goes to a path on the site, or to a whole URL.
func (b *Browser) Open(path string) {
	b.tb.Helper()
	b.do(chromedp.Navigate(b.site.address(path)))
}

// Click clicks the link, button or tick box with this name, or else one whose name holds
// it, and waits for the page that it opens. Here and wherever a label is asked for,
// "css=SELECTOR" may stand in.
func (b *Browser) Click(name string) {
	b.tb.Helper()
	b.retry("click "+name, inPage("page.click(%s)", name))
	b.settle()
}

// Fill sets the field with this label: an input or a textarea to the text, a select
// to the option with that text or value, and a tick box to "on" or "".
func (b *Browser) Fill(label, value string) {
	b.tb.Helper()
	b.retry("fill in "+label, inPage("page.fill(%s, %s)", label, value))
	b.settle()
}

// Value returns what the field with this label holds.
func (b *Browser) Value(label string) string {
	b.tb.Helper()
	b.retry("find "+label, inPage("!!page.control(%s)", label))
	return Eval[string](b, inPage("page.control(%s).value", label))
}

// Upload chooses files for the field with this label.
func (b *Browser) Upload(label string, paths ...string) {
	b.tb.Helper()
	b.retry("find "+label, inPage("!!page.control(%s)", label))
	input, err := run(b, chromedp.Evaluate[*runtime.RemoteObject](inPage("page.control(%s)", label)))
	must(b.tb, err)
	_, err = chromedp.Call(b.Context, dom.SetFileInputFiles, dom.SetFileInputFilesParams{Files: paths, ObjectID: input.ObjectID})
	must(b.tb, err)
	b.settle()
}

// Press types keys into whatever has the focus. Package chromedp/kb names the special ones.
func (b *Browser) Press(keys string) {
	b.tb.Helper()
	b.do(chromedp.KeyEvent(keys))
	b.settle()
}

// See waits until the page shows each text. Any run of white space counts as one space.
func (b *Browser) See(texts ...string) {
	b.tb.Helper()
	for _, text := range texts {
		b.retry(fmt.Sprintf("see %q", text), inPage("page.text().includes(%s)", text))
	}
}

// SeeNo waits until the page shows none of the texts.
func (b *Browser) SeeNo(texts ...string) {
	b.tb.Helper()
	for _, text := range texts {
		b.retry(fmt.Sprintf("stop seeing %q", text), inPage("!page.text().includes(%s)", text))
	}
}

// WaitFor waits until a JavaScript expression is truthy.
func (b *Browser) WaitFor(expression string) {
	b.tb.Helper()
	b.retry("wait for "+expression, "!!("+expression+")")
}

// Text returns what the page shows, with each run of white space as one space.
func (b *Browser) Text() string {
	b.tb.Helper()
	return Eval[string](b, inPage("page.text()"))
}

// Path returns the page's path and query.
func (b *Browser) Path() string {
	b.tb.Helper()
	return Eval[string](b, "location.pathname + location.search")
}

// Download clicks as [Browser.Click] does, and returns the file that this saves.
func (b *Browser) Download(name string) (fileName string, content []byte) {
	b.tb.Helper()
	b.Click(name)
	Eventually(b.tb, "the download of "+name, func() bool {
		files, err := os.ReadDir(b.downloads)
		must(b.tb, err)
		if len(files) != 1 {
			return false
		}
		// Chromium gives a file its name once it is whole.
		fileName = files[0].Name()
		return !strings.HasSuffix(fileName, ".crdownload") && !strings.HasPrefix(fileName, ".")
	})
	path := filepath.Join(b.downloads, fileName)
	content, err := os.ReadFile(path)
	must(b.tb, err)
	must(b.tb, os.Remove(path))
	return fileName, content
}
