package e2e_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// BenchmarkScale takes the largest promised problems through a web process and a
// worker process, and reports each step's time and each process's peak memory. Run it
// with -benchtime 1x.
func BenchmarkScale(b *testing.B) {
	dense := generate.Spec{Family: "uniform", Sources: 10_000, Destinations: 10_000, Seed: 1}
	sparse := generate.Spec{Family: "uniform", Sources: 50_000, Destinations: 50_000, Lanes: 1_000_000, Seed: 1}
	hubs := generate.Spec{Family: "plane", Sources: 200, Hubs: 1000, Destinations: 50_000, Seed: 1}
	b.Run("dense-csv", func(b *testing.B) { measureScale(b, dense, format.CSV, 1200) })
	b.Run("dense-json", func(b *testing.B) { measureScale(b, dense, format.JSON, 1200) })
	b.Run("sparse-csv", func(b *testing.B) { measureScale(b, sparse, format.CSV, 400) })
	b.Run("sparse-json", func(b *testing.B) { measureScale(b, sparse, format.JSON, 400) })
	for _, kind := range []format.Kind{format.CSV, format.JSON, format.XLSX, format.DIMACS} {
		b.Run("hubs-"+string(kind), func(b *testing.B) { measureScale(b, hubs, kind, 400) })
	}
}

func measureScale(b *testing.B, spec generate.Spec, kind format.Kind, limitMB float64) {
	file, database := generatedFile(b, spec, kind), storetest.URL(b)
	web, address := startService(b, "serve", "--database-url", database, "--addr", "127.0.0.1:0", "--workers", "0")
	worker, _ := startService(b, "worker", "--database-url", database)
	u := apptest.Connect(b, address, storetest.Open(b, database)).NewUser("Acme", store.Editor)
	step := func(name string, do func()) {
		start := time.Now()
		do()
		b.ReportMetric(time.Since(start).Seconds(), name+"-s")
	}
	content := func() io.Reader { return io.NewSectionReader(file, 0, 1<<62) }

	for b.Loop() {
		var id int64
		step("upload", func() { id = u.Post("/api/v1/problems", "text/plain", content()).ID() })
		var draft string
		step("preview", func() {
			head := strings.NewReader("--part\r\nContent-Disposition: form-data; name=file; filename=large\r\n\r\n")
			form := io.MultiReader(head, content(), strings.NewReader("\r\n--part--"))
			draft = u.Post("/drafts", "multipart/form-data; boundary=part", form).Expect(http.StatusSeeOther).Location()
			u.Get(draft).Expect(http.StatusOK, "too large")
		})
		step("save", func() { u.PostForm(draft, url.Values{"save": {""}}).Expect(http.StatusSeeOther) })
		step("solve", func() {
			run := u.API("POST", "/api/v1/runs", `{"problem_id":%d}`, id).ID()
			u.Get(fmt.Sprintf("/api/v1/runs/%d?wait=60", run)).Expect(http.StatusOK, `"optimal"`, `"done"`)
		})
		step("page", func() { u.Get(fmt.Sprintf("/problems/%d", id)).Expect(http.StatusOK, "too large") })
		step("download", func() {
			failOn(b, drain(u, u.Request("GET", fmt.Sprintf("/api/v1/problems/%d/download?format=%s", id, kind), nil)))
		})
		checkPeak(b, "web", web, limitMB)
		checkPeak(b, "worker", worker, limitMB)

		// The default budget holds these, by making them take turns if it must.
		step("three-at-once", func() {
			var group errgroup.Group
			for range 3 {
				request := u.Request("POST", "/api/v1/problems", content())
				group.Go(func() error { return drain(u, request) })
			}
			failOn(b, group.Wait())
		})
		checkPeak(b, "busy-web", web, 1200)
	}
}

func checkPeak(b *testing.B, name string, process *os.Process, limitMB float64) {
	peak := peakMB(b, process)
	if b.ReportMetric(peak, name+"-peak-MB"); peak > limitMB {
		b.Errorf("the %s process peaked at %.0f MB, over the limit of %.0f", name, peak, limitMB)
	}
}

func generatedFile(b *testing.B, spec generate.Spec, kind format.Kind) *os.File {
	p, err := generate.Problem(b.Context(), spec)
	failOn(b, err)
	file, err := os.Create(filepath.Join(b.TempDir(), "problem"))
	failOn(b, err)
	b.Cleanup(func() { file.Close() })
	failOn(b, format.WriteProblem(file, kind, p))
	return file
}

// startService runs a command until the benchmark ends, and returns the last word of
// the line with which it says that it is ready.
func startService(b *testing.B, args ...string) (*os.Process, string) {
	command := exec.Command(apptest.Binary(b), append(args, "--log-level", "warn")...)
	command.Stderr, command.SysProcAttr = os.Stderr, &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	out, err := command.StdoutPipe()
	failOn(b, err)
	failOn(b, command.Start())
	b.Cleanup(func() { failOn(b, errors.Join(command.Process.Signal(os.Interrupt), command.Wait())) })
	line, err := bufio.NewReader(out).ReadString('\n')
	failOn(b, err)
	words := strings.Fields(line)
	return command.Process, words[len(words)-1]
}

// peakMB reads the process's own high-water mark. Its rusage would include ours.
func peakMB(b *testing.B, process *os.Process) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.Pid))
	failOn(b, err)
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, err = fmt.Sscan(rest, &kibibytes)
	failOn(b, err)
	return kibibytes * 1024 / 1e6
}
