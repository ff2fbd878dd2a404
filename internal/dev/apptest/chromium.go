package apptest

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
)

// chromium is started once, and ends with the test binary.
var chromium struct {
	once sync.Once
	ctx  context.Context
	err  error
}

func sharedChromium(tb testing.TB) context.Context {
	tb.Helper()
	path := testenv.Program(tb, "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
	dir, err := scratchDir()
	must(tb, err)
	chromium.once.Do(func() {
		options := append(chromedp.DefaultExecAllocatorOptions[:],
			chromedp.ExecPath(path),
			chromedp.UserDataDir(filepath.Join(dir, "chromium")),
			chromedp.WSURLReadTimeout(patience),
			chromedp.DisableGPU,
			chromedp.Flag("disable-quic", true),
			chromedp.Flag("disable-component-update", true),
			// Chromium refuses to run as root with its sandbox.
			chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		)
		allocator, _ := chromedp.NewExecAllocator(context.Background(), options...)
		chromium.ctx, _ = chromedp.NewContext(allocator)
		chromium.err = chromedp.Do(chromium.ctx)
	})
	must(tb, chromium.err)
	return chromium.ctx
}

// Browser is a window with cookies of its own. Any console error, uncaught exception
// or breach of the content security policy in it fails the test.
type Browser struct {
	// Context is for whatever only chromedp itself can do.
	Context context.Context

	tb        testing.TB
	site      *Site
	downloads string
	// navigating is set from the request for a new page until it has loaded.
	navigating atomic.Bool

	mu        sync.Mutex
	problems  []string
	tolerated []string
}

// Browser opens a window in which the user is signed in, unless they are a visitor.
func (u *User) Browser() *Browser {
	u.tb.Helper()
	ctx, closeWindow := chromedp.NewContext(sharedChromium(u.tb), chromedp.WithNewBrowserContext())
	b := &Browser{Context: ctx, tb: u.tb, site: u.site, downloads: u.tb.TempDir()}
	u.tb.Cleanup(func() {
		b.reportProblems()
		closeWindow()
	})
	must(u.tb, chromedp.Listen(ctx, b.observe))
	b.do(desktop.emulate())
	_, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:         browser.SetDownloadBehaviorBehaviorAllow,
		BrowserContextID: chromedp.FromContext(ctx).BrowserContextID,
		DownloadPath:     b.downloads,
	})
	must(u.tb, err)

	address, err := url.Parse(u.site.URL)
	must(u.tb, err)
	for _, cookie := range u.Client.Jar.Cookies(address) {
		_, err := chromedp.Call(ctx, network.SetCookie, network.SetCookieParams{Name: cookie.Name, Value: cookie.Value, URL: u.site.URL})
		must(u.tb, err)
	}
	return b
}

func (b *Browser) observe(event any) {
	switch event := event.(type) {
	case *page.EventFrameRequestedNavigation:
		b.navigating.Store(event.Disposition == page.ClientNavigationDispositionCurrentTab)
	case *page.EventFrameStoppedLoading, *page.EventNavigatedWithinDocument:
		b.navigating.Store(false)
	case *runtime.EventExceptionThrown:
		b.noteProblem((&chromedp.ExceptionError{ExceptionDetails: event.ExceptionDetails}).Error())
	case *runtime.EventConsoleAPICalled:
		if event.Type == "error" && len(event.Args) > 0 {
			b.noteProblem("console.error: " + string(event.Args[0].Value) + event.Args[0].Description)
		}
	case *log.EventEntryAdded:
		// Chromium logs even a form that comes back with a message.
		refusedForm := strings.Contains(event.Entry.Text, "status of 422") || strings.Contains(event.Entry.Text, "status of 409")
		if event.Entry.Level == "error" && !refusedForm {
			b.noteProblem(event.Entry.Text + " " + event.Entry.URL)
		}
	}
}

func (b *Browser) noteProblem(text string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.problems = append(b.problems, text)
}

// Tolerate excuses the console errors that hold this text, such as "status of 404".
func (b *Browser) Tolerate(text string) { b.tolerated = append(b.tolerated, text) }

func (b *Browser) reportProblems() {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, problem := range b.problems {
		if !slices.ContainsFunc(b.tolerated, func(text string) bool { return strings.Contains(problem, text) }) {
			b.tb.Errorf("in the browser's console: %s", problem)
		}
	}
}

func (b *Browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.tb.Helper()
	_, err := run(b, chromedp.Steps(steps...))
	must(b.tb, err)
}

func run[T any](b *Browser, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(b.Context, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}
