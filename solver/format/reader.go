package format

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// reader serves one call of Inspect or ReadAll.
type reader struct {
	ctx      context.Context
	options  Options
	unpacker *unpacker
	memory   *intake.Memory
	// plans is set if the files are opened for plans, and not for problems.
	plans *planFiles
}

func newReader(ctx context.Context, options Options) *reader {
	return &reader{
		ctx: ctx, options: options, memory: intake.NewMemory(options.Progress),
		unpacker: &unpacker{ctx: ctx, limit: cmp.Or(options.Limits.UnpackedBytes, DefaultMaxUnpackedBytes)},
	}
}

// one reads the files as one problem.
func (r *reader) one(files []File) Reading {
	var parts []*part
	var whole []Reading
	for p := range r.parts(files) {
		if p.whole == nil {
			parts = append(parts, p)
			continue
		}
		if p.whole.Err != nil {
			return *p.whole
		}
		if whole = append(whole, *p.whole); len(whole) > 1 {
			break
		}
	}
	if len(whole) == 0 {
		return r.combine(parts, len(parts) > 1)
	}
	first := whole[0]
	if len(whole)+len(parts) > 1 {
		first.Problem, first.Summary, first.Err = nil, "", &Error{File: first.Files[0], Cause: "this is a whole problem, and more follows it: give one problem at a time"}
	}
	return first
}

// all yields each problem that stands alone, and then those that several files make.
func (r *reader) all(files []File, yield func(Reading) bool) {
	var folders []string
	waiting := map[string][]*part{}
	unnamed := map[string]int{}
	emit := func(reading Reading, name string) bool {
		if reading.Problem != nil && reading.Problem.Name() == "" {
			if unnamed[name]++; unnamed[name] > 1 {
				name = fmt.Sprintf("%s %d", name, unnamed[name])
			}
			reading.Problem = reading.Problem.Named(strings.TrimSpace(name))
		}
		return yield(reading) && r.ctx.Err() == nil
	}
	for p := range r.parts(files) {
		reading := p.whole
		if reading == nil {
			reading = new(r.combine([]*part{p}, len(files) > 1 || p.folder != ""))
		}
		if reading.incomplete {
			if waiting[p.folder] == nil {
				folders = append(folders, p.folder)
			}
			waiting[p.folder] = append(waiting[p.folder], p)
			continue
		}
		if !emit(*reading, stem(p.file)) {
			return
		}
		p.memory.Release()
	}
	for _, folder := range folders {
		parts := waiting[folder]
		if !emit(r.combine(parts, len(parts) > 1), cmp.Or(stem(folder), stem(parts[0].file))) {
			return
		}
	}
}

func stem(file string) string {
	base := file[strings.LastIndexAny(file, `/\`)+1:]
	return strings.TrimSuffix(base, path.Ext(base))
}
