// Hitchcock solves transportation problems, on the command line and as a web
// platform. Run "hitchcock --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"
)

// commands lists the subcommands. Each has its own file.
type commands struct {
	Serve    serveCommand    `cmd:"" help:"Run the web server and workers."`
	Worker   workerCommand   `cmd:"" help:"Work the queue from a separate process."`
	User     userCommand     `cmd:"" help:"Add a person to a team, or reset their password."`
	Token    tokenCommand    `cmd:"" help:"Create an API token."`
	Solve    solveCommand    `cmd:"" help:"Solve a problem, with no database."`
	Frontier frontierCommand `cmd:"" help:"Find the whole trade-off between two measures, such as cost and CO2."`
	Compare  compareCommand  `cmd:"" help:"Compare methods on problems in files, with no database."`
	Verify   verifyCommand   `cmd:"" help:"Check a result and its proof against its problem, or check and price a plan."`
	Convert  convertCommand  `cmd:"" help:"Write a problem in another format."`
	Generate generateCommand `cmd:"" help:"Make a random problem from a seed."`
	Methods  methodsCommand  `cmd:"" help:"List the methods and their parameters."`
	Backup   backupCommand   `cmd:"" help:"Write all of a database's data to a file."`
	Restore  restoreCommand  `cmd:"" help:"Load a backup into a database that holds no data."`
	Version  versionCommand  `cmd:"" help:"Print the version."`
}

// The exit statuses, besides 0.
const (
	exitError      = 1
	exitUsage      = 2
	exitInfeasible = 3
)

// errInfeasible ends a command that has printed an infeasible result.
var errInfeasible = errors.New("the problem is infeasible")

// console is a command's standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks for a clean stop; a second one ends the process.
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], console{os.Stdin, os.Stdout, os.Stderr}))
}

// run carries out a command line and returns its exit status.
func run(ctx context.Context, args []string, streams console) int {
	helped := false
	parser := kong.Must(&commands{},
		kong.Name("hitchcock"),
		kong.Description("Solve transportation problems, and compare the methods that solve them."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Writers(streams.out, streams.err),
		kong.Exit(func(int) { helped = true }),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Bind(streams),
		kong.PostBuild(unsetEmptyVariables),
		serviceDefaults,
		readingHelp,
	)
	command, err := parser.Parse(args)
	if helped {
		return 0
	}
	if err != nil {
		fmt.Fprintf(streams.err, "hitchcock: %v\nRun \"hitchcock --help\" for the commands and their flags.\n", err)
		return exitUsage
	}

	switch err := command.Run(); {
	case err == nil:
		return 0
	case errors.Is(err, errInfeasible):
		return exitInfeasible
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(streams.err, "hitchcock: interrupted")
		return exitError
	default:
		fmt.Fprintf(streams.err, "hitchcock: %v\n", err)
		return exitError
	}
}
