package apptest

import (
	"context"
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
)

// screen is a way to look at a page.
type screen struct {
	name          string
	width, height int64
	colours       string
}

var (
	desktop     = screen{"desktop-light", 1280, 800, "light"}
	desktopDark = screen{"desktop-dark", 1280, 800, "dark"}
	phone       = screen{"phone-light", 390, 800, "light"}
	phoneDark   = screen{"phone-dark", 390, 800, "dark"}
)

func (s screen) emulate() chromedp.Action[chromedp.Void] {
	return chromedp.Steps(chromedp.EmulateViewport(s.width, s.height), chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{
				{Name: "prefers-color-scheme", Value: s.colours},
				{Name: "prefers-reduced-motion", Value: "reduce"},
			},
		})
		return err
	}))
}

// Check fails the test if the page is wider than a phone, or if axe-core has a serious
// finding on a light desktop or a dark phone. It saves screenshots under the name.
func (b *Browser) Check(name string) {
	b.tb.Helper()
	b.settle()
	b.audit(name, desktop)
	b.do(phoneDark.emulate())
	b.audit(name, phoneDark)
	if excess := Eval[int](b, "document.documentElement.scrollWidth - innerWidth"); excess > 0 {
		b.tb.Errorf("%s is %d pixels wider than a phone", name, excess)
	}
	if folder := os.Getenv("SCREENSHOTS"); folder != "" {
		must(b.tb, os.MkdirAll(folder, 0o755))
		for _, s := range []screen{phoneDark, phone, desktopDark, desktop} {
			b.do(s.emulate())
			picture, err := run(b, chromedp.FullScreenshot(100))
			must(b.tb, err)
			must(b.tb, os.WriteFile(filepath.Join(folder, name+"-"+s.name+".png"), picture, 0o644))
		}
	}
	b.do(desktop.emulate())
}

const seriousFindings = `axe.run({ resultTypes: ["violations"], preload: false }).then(({ violations }) => violations
	.filter(({ impact }) => impact === "serious" || impact === "critical")
	.map(({ id, nodes }) => id + " (" + nodes.length + "): " + nodes[0].html.slice(0, 200) + "\n" + nodes[0].failureSummary))`

func (b *Browser) audit(name string, on screen) {
	b.tb.Helper()
	path := os.Getenv("AXE_CORE")
	if path == "" {
		// Elsewhere the rest of the test is still worth running.
		if os.Getenv("CI") == "true" {
			testenv.Missing(b.tb, "AXE_CORE, the path of axe.min.js")
		}
		return
	}
	if !Eval[bool](b, `"axe" in window`) {
		source, err := os.ReadFile(path)
		must(b.tb, err)
		Eval[bool](b, string(source)+";true")
	}
	for _, finding := range Eval[[]string](b, seriousFindings) {
		b.tb.Errorf("%s on %s: axe-core finds %s", name, on.name, finding)
	}
}
