//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
)

const asProgram = "RUN_AS_HITCHCOCK=1"

// TestMain lets the test binary stand in for the program, which spares linking it.
func TestMain(m *testing.M) {
	if slices.Contains(os.Environ(), asProgram) {
		go func() {
			// This pipe closes when the test does, however that ends.
			_, _ = io.Copy(io.Discard, os.NewFile(3, "lifeline"))
			os.Exit(exitError)
		}()
		main()
	}
	os.Exit(m.Run())
}

// process is the program, started as a shell would: in a process group of its own.
type process struct {
	t        *testing.T
	command  *exec.Cmd
	out, err transcript
	exited   chan struct{}
}

type transcript struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (t *transcript) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.Write(p)
}

func (t *transcript) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.String()
}

// launch takes arguments as a shell does: any NAME=VALUE pairs first. The process runs
// outside the repository, and sees none of the developer's own settings.
func launch(t *testing.T, input string, args ...string) *process {
	t.Helper()
	self, selfErr := os.Executable()
	lifeline, held, pipeErr := os.Pipe()
	if selfErr != nil || pipeErr != nil {
		t.Fatal(selfErr, pipeErr)
	}
	defer lifeline.Close()
	first := slices.IndexFunc(args, func(arg string) bool { return !strings.Contains(arg, "=") })
	p := &process{t: t, command: exec.Command(self, args[first:]...), exited: make(chan struct{})}
	p.command.Env = append(slices.DeleteFunc(os.Environ(), isSetting), asProgram)
	p.command.Env = append(p.command.Env, args[:first]...)
	p.command.Dir = "/"
	p.command.Stdin, p.command.Stdout, p.command.Stderr = strings.NewReader(input), &p.out, &p.err
	p.command.ExtraFiles = []*os.File{lifeline}
	p.command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := p.command.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		defer close(p.exited)
		_ = p.command.Wait() // the status is in ProcessState
	}()
	t.Cleanup(func() {
		_ = held.Close()
		<-p.exited
	})
	return p
}

func isSetting(variable string) bool {
	return strings.HasPrefix(variable, "HITCHCOCK_") || strings.HasPrefix(variable, "DATABASE_URL=")
}

func (p *process) ended() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

// await returns the first group of the pattern, once the process has printed it.
func (p *process) await(pattern string) string {
	p.t.Helper()
	find := func() []string {
		return regexp.MustCompile(pattern).FindStringSubmatch(p.out.String() + p.err.String())
	}
	apptest.Eventually(p.t, pattern, func() bool { return p.ended() || find() != nil })
	if find() == nil {
		p.t.Fatalf("%v ended without printing %s\n%s%s", p.command.Args[1:], pattern, &p.out, &p.err)
	}
	return find()[1]
}

func (p *process) url() string {
	p.t.Helper()
	return p.await(`listening on (\S+)\n`)
}

// finish waits for the given exit status, and returns what was printed.
func (p *process) finish(status int) (out, err string) {
	p.t.Helper()
	apptest.Eventually(p.t, "the process to end", p.ended)
	if got := p.command.ProcessState.ExitCode(); got != status {
		p.t.Fatalf("%v ended with status %d, want %d\n%s%s", p.command.Args[1:], got, status, &p.out, &p.err)
	}
	return p.out.String(), p.err.String()
}

// signal goes to the whole process group, as a terminal's does.
func (p *process) signal(signal syscall.Signal) {
	p.t.Helper()
	if err := syscall.Kill(-p.command.Process.Pid, signal); err != nil {
		p.t.Fatal(err)
	}
}

// stopCleanly expects the signal to end the process without a complaint.
func (p *process) stopCleanly(signal syscall.Signal) {
	p.t.Helper()
	p.signal(signal)
	if _, log := p.finish(0); strings.Contains(log, "WARN") || strings.Contains(log, "ERROR") {
		p.t.Errorf("%v complained:\n%s", p.command.Args[1:], log)
	}
}
