package main

import (
	"context"
	"encoding/json"
	"errors"
	"os/exec"
	"regexp"
	"strings"
)

// These read the lines of "hitchcock --help", and of each command's help.
var (
	commandLine  = regexp.MustCompile(`(?m)^  ([a-z]+(?: [a-z]+)?)  +\S`)
	flagLine     = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)(=?).*$`)
	variableName = regexp.MustCompile(`\$[A-Z_]+`)
	// A usage line names only the flags that are required, and brackets other arguments.
	requiredWord = regexp.MustCompile(` (--[\w-]+|<[\w-]+>)`)
	argumentWord = regexp.MustCompile(`<[\w-]+>( \.\.\.)?`)
)

// addCommands adds each command with its arguments, flags and environment variables.
func (s surface) addCommands(ctx context.Context, p program) error {
	overview, err := p.run(ctx, "", "--help")
	if err != nil {
		return err
	}
	for _, match := range commandLine.FindAllStringSubmatch(overview, -1) {
		help, err := p.run(ctx, "", append(strings.Fields(match[1]), "--help")...)
		if err != nil {
			return err
		}
		s.addCommand("hitchcock "+match[1], help)
	}
	return nil
}

func (s surface) addCommand(command, help string) {
	s[command] = true
	usage, _, _ := strings.Cut(help, "\n")
	for _, word := range requiredWord.FindAllStringSubmatch(usage, -1) {
		s[command+requires+word[1]] = true
	}
	for position, argument := range argumentWord.FindAllString(usage, -1) {
		s.add("%s takes %s as argument %d", command, argument, position+1)
	}
	for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
		short, flag, value := match[1], match[2], strings.Replace(match[3], "=", "=VALUE", 1)
		s.add("%s takes %s%s", command, flag, value)
		for _, alias := range append(variableName.FindAllString(match[0], -1), strings.Fields(short)...) {
			s.add("%s takes %s for %s", command, alias, flag)
		}
	}
}

// examples show what help does not: exit statuses, the values that flags take, and the
// JSON that is printed. Never remove one.
var examples = []struct{ name, input, args string }{
	{"dense", denseProblem, "solve - --json --sensitivity"},
	{"dense", denseProblem, "solve - --json --steps --method dso-vam --param alpha=0.5 --time-limit 1m"},
	{"dense", denseProblem, "solve - --json --steps --method modi --param start=vam"},
	{"dense", denseProblem, "solve - --sense max --decimal point --duplicates sum --unknown-names skip"},
	{"dense", denseProblem, "solve - --no-such-flag"},
	{"infeasible", infeasibleProblem, "solve - --json"},
	{"malformed", `{"supply": [1]}`, "solve - --json"},
	{"dense", denseProblem, "convert - --to json"},
	{"mapped", mappedProblem, "convert - --to json"},
	{"dense", denseProblem, "convert - --to csv"},
	{"dense", denseProblem, "convert - --to xlsx"},
	{"dense", denseProblem, "convert - --to lp"},
	{"infeasible", infeasibleProblem, "convert - --to dimacs"},
	{"dense", denseProblem, "compare - --json --pivots --split size --method vam --method nwc"},
	{"dense", denseProblem, "compare - --to tex --table ranking,split,pairs,costs,improvement,distribution,profile,heat"},
	{"dense", denseProblem, "compare - --to json --table ranking"},
	{"dense", denseProblem, "compare - --chart bars"},
	{"none", "", "generate --family plane --sources 30 --destinations 40 --lanes 100 --seed 2"},
}

func (s surface) addExamples(ctx context.Context, p program) error {
	for _, example := range examples {
		subject := "hitchcock " + example.args + " (input: " + example.name + ")"
		printed, err := p.run(ctx, example.input, strings.Fields(example.args)...)
		status := 0
		if failure, exited := errors.AsType[*exec.ExitError](err); exited {
			status = failure.ExitCode()
		} else if err != nil {
			return err
		}
		s.add("%s exits with %d", subject, status)
		var value any
		if json.Unmarshal([]byte(printed), &value) == nil {
			s.addPrinted(subject+" prints ", value)
		}
	}
	return nil
}

// addPrinted adds the type of a JSON value and of all that it holds.
func (s surface) addPrinted(place string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, field := range value {
			s.addPrinted(place+"."+key, field)
		}
	case []any:
		for _, element := range value {
			s.addPrinted(place+"[]", element)
		}
	case float64:
		s.add("%s is number", place)
	case string:
		s.add("%s is string", place)
	case bool:
		s.add("%s is boolean", place)
	}
}
