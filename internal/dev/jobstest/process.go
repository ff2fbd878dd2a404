//go:build unix

package jobstest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/store"
)

// settingsVariable holds a child's [Settings].
const settingsVariable = "HITCHCOCK_TEST_WORKER"

// Settings are those of a worker process.
type Settings struct {
	DatabaseURL string
	Slots       int
	Lease       time.Duration
}

// WorkIfChild makes this process a worker, and never returns, if [Start] started it.
// A program that calls Start calls this first, in main or TestMain.
func WorkIfChild() {
	encoded, isChild := os.LookupEnv(settingsVariable)
	if !isChild {
		return
	}
	// Standard input closes however the parent ends.
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(1)
	}()
	if err := work(encoded); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func work(encoded string) error {
	var settings Settings
	if err := json.Unmarshal([]byte(encoded), &settings); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	db, err := store.Open(ctx, settings.DatabaseURL)
	if err != nil {
		return err
	}
	defer db.Close()
	worker, err := jobs.NewWorker(db, jobs.WorkerConfig{
		Slots: settings.Slots, Lease: settings.Lease, Memory: memory.NewBudget(1 << 30), Logger: slog.Default(),
	})
	if err != nil {
		return err
	}
	fmt.Println("ready")
	return worker.Run(ctx)
}

// Process is a worker process.
type Process struct {
	command *exec.Cmd
	exited  chan struct{}
	err     error
}

// Start runs this program again as a worker, and returns once that has reached the
// database. The worker writes its log to log.
func Start(settings Settings, log io.Writer) (*Process, error) {
	encoded, err := json.Marshal(settings)
	if err != nil {
		return nil, err
	}
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	command := exec.Command(program)
	command.Env = append(os.Environ(), settingsVariable+"="+string(encoded))
	command.Stderr = log
	_, inErr := command.StdinPipe()
	out, outErr := command.StdoutPipe()
	if err := errors.Join(inErr, outErr, command.Start()); err != nil {
		return nil, err
	}
	if _, err := out.Read(make([]byte, len("ready\n"))); err != nil {
		return nil, fmt.Errorf("the worker did not start: %w", command.Wait())
	}

	p := &Process{command: command, exited: make(chan struct{})}
	go func() {
		defer close(p.exited)
		p.err = command.Wait()
	}()
	return p, nil
}

// Exited is closed once the process has ended.
func (p *Process) Exited() <-chan struct{} { return p.exited }

// Kill ends the process without warning.
func (p *Process) Kill() {
	p.signal(syscall.SIGKILL)
	<-p.exited
}

// Terminate asks the process to stop, and returns an error unless it ends cleanly.
func (p *Process) Terminate() error {
	p.signal(syscall.SIGTERM)
	<-p.exited
	return p.err
}

// Freeze suspends the process until [Process.Thaw].
func (p *Process) Freeze() { p.signal(syscall.SIGSTOP) }

// Thaw lets a frozen process go on.
func (p *Process) Thaw() { p.signal(syscall.SIGCONT) }

// signal fails only if the process has ended, which Exited tells.
func (p *Process) signal(s os.Signal) { _ = p.command.Process.Signal(s) }
