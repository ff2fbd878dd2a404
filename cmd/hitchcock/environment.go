package main

import (
	"os"

	"github.com/alecthomas/kong"
)

// unsetEmptyVariables makes a flag's variable count as unset if it is empty, which is how
// Compose and the like pass on one that nobody set. Kong would take it for the value, over
// the flag's other variables and its default.
func unsetEmptyVariables(parser *kong.Kong) error {
	return kong.Visit(parser.Model, func(node kong.Visitable, next kong.Next) error {
		if flag, ok := node.(*kong.Flag); ok {
			for _, name := range flag.Envs {
				if os.Getenv(name) != "" {
					continue
				}
				if err := os.Unsetenv(name); err != nil {
					return err
				}
			}
		}
		return next(nil)
	})
}
