package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web"
)

type userCommand struct {
	Add   userAddCommand   `cmd:"" help:"Put a person in a team. The account and the team are made if they are new."`
	Reset userResetCommand `cmd:"" help:"Print a link that sets an account's password. It works once, for a day."`
}

type userAddCommand struct {
	Email         string     `arg:"" help:"The address that they sign in with."`
	Team          string     `required:"" placeholder:"NAME" help:"The team's name."`
	Role          store.Role `enum:"owner,editor,viewer" default:"owner" help:"Their role: owner, editor or viewer."`
	PasswordStdin bool       `help:"Read the password from the first line of standard input, instead of asking."`
	databaseFlags
}

func (c *userAddCommand) Run(ctx context.Context, streams console) error {
	password, err := c.password(streams)
	if err != nil {
		return err
	}
	return c.withStore(ctx, streams.logger(), func(db *store.Store) error {
		m, added, err := db.AddMember(ctx, store.Credentials{Email: c.Email, Password: password}, c.Team, c.Role)
		if err != nil {
			return err
		}
		if added.Team {
			fmt.Fprintf(streams.out, "Created the team %s.\n", m.TeamName)
		}
		fmt.Fprintf(streams.out, "Added %s to %s as %s.\n", m.Email, m.TeamName, m.Role)
		if !added.Account {
			fmt.Fprintln(streams.out, "The account existed already, and keeps its password.")
		}
		return nil
	})
}

func (c *userAddCommand) password(streams console) (string, error) {
	if c.PasswordStdin {
		const longest = 4096
		line, err := bufio.NewReader(io.LimitReader(streams.in, longest)).ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
		return strings.TrimRight(line, "\r\n"), nil
	}
	terminal, ok := streams.in.(*os.File)
	if !ok || !term.IsTerminal(int(terminal.Fd())) {
		return "", errors.New("there is no terminal to ask for a password; give --password-stdin")
	}
	fmt.Fprint(streams.err, "Password: ")
	defer fmt.Fprintln(streams.err)
	password, err := term.ReadPassword(int(terminal.Fd()))
	return string(password), err
}

type userResetCommand struct {
	Email     string `arg:"" help:"The account's address."`
	PublicURL string `env:"HITCHCOCK_PUBLIC_URL" default:"http://127.0.0.1:8080" placeholder:"URL" help:"The address that users open, with which the link begins."`
	databaseFlags
}

func (c *userResetCommand) Run(ctx context.Context, streams console) error {
	return c.withStore(ctx, streams.logger(), func(db *store.Store) error {
		secret, err := db.CreateResetLinkByEmail(ctx, c.Email)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(streams.out, strings.TrimSuffix(c.PublicURL, "/")+web.LinkPath(store.ForReset, secret))
		return err
	})
}
