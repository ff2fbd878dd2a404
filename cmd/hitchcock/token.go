package main

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/store"
)

type tokenCommand struct {
	Create tokenCreateCommand `cmd:"" help:"Print a new API token, which acts as a member of a team."`
}

type tokenCreateCommand struct {
	Email string `arg:"" help:"The member's address."`
	Team  string `required:"" placeholder:"NAME" help:"The team's name."`
	Name  string `default:"Command line" help:"What the page of API tokens calls it."`
	databaseFlags
}

func (c *tokenCreateCommand) Run(ctx context.Context, streams console) error {
	return c.withStore(ctx, streams.logger(), func(db *store.Store) error {
		m, err := db.MemberByName(ctx, c.Email, c.Team)
		if err != nil {
			return err
		}
		token, err := db.CreateToken(ctx, m, c.Name)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(streams.out, token)
		return err
	})
}
