package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

// program is one version of Hitchcock. It is used only from outside, so the same code
// describes an old release and today's.
type program struct {
	// source is its checkout.
	source string
	binary string
	// database is the URL that its commands use.
	database string
}

// command sees none of the developer's own settings.
func (p program) command(ctx context.Context, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, p.binary, args...)
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "HITCHCOCK_") })
	// At this width, help gives each flag one line.
	command.Env = append(command.Env, "DATABASE_URL="+p.database, "COLUMNS=1000")
	return command
}

// run returns what a command printed. An exit status other than 0 is an [*exec.ExitError].
func (p program) run(ctx context.Context, input string, args ...string) (string, error) {
	command := p.command(ctx, args...)
	command.Stdin = strings.NewReader(input)
	printed, err := command.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("hitchcock %v: %w\n%s", args, err, failure.Stderr)
	}
	return string(printed), err
}

// serve runs a server while use calls it with a token, and returns the client's first error.
func (p program) serve(ctx context.Context, workers int, token string, use func(*client)) error {
	serving, stop := context.WithCancel(ctx)
	defer stop()
	server := p.command(serving, "serve", "--addr=127.0.0.1:0", "--log-level=error", "--workers="+strconv.Itoa(workers))
	server.Cancel = func() error { return server.Process.Signal(os.Interrupt) }
	server.Stderr = os.Stderr
	printed, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		return err
	}
	defer func() {
		stop()
		_ = server.Wait() // it reports the interruption
	}()

	greeting, _ := bufio.NewReader(printed).ReadString('\n')
	_, address, listening := strings.Cut(greeting, "listening on ")
	if !listening {
		return errors.New("the server did not start")
	}
	c := newClient(ctx, strings.TrimSpace(address), token)
	use(c)
	return c.err
}
