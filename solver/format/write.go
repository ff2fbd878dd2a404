package format

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/dimacs"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/export"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/flowmodel"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/stoppable"
	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

// Kind is a format to write.
type Kind string

// The kinds. Results are written as the first three.
const (
	JSON   Kind = "json"
	CSV    Kind = "csv"
	XLSX   Kind = "xlsx"
	DIMACS Kind = "dimacs"
	LP     Kind = "lp"
)

// ProblemKinds returns the kinds that [WriteProblem] takes.
func ProblemKinds() []Kind { return []Kind{JSON, CSV, XLSX, DIMACS, LP} }

// ResultKinds returns the kinds that [WriteResult] takes.
func ResultKinds() []Kind { return []Kind{JSON, CSV, XLSX} }

// KindOf returns the kind that a file name's extension stands for.
func KindOf(filename string) (kind Kind, known bool) {
	extension := strings.ToLower(filepath.Ext(filename))
	for _, kind := range ProblemKinds() {
		if extension == kind.Extension() || extension == "."+string(kind) {
			return kind, true
		}
	}
	return "", false
}

// Extension returns the usual ending of a file name, with its dot.
func (k Kind) Extension() string {
	if k == DIMACS {
		return ".min"
	}
	return "." + string(k)
}

// MediaType returns the value for a Content-Type header.
func (k Kind) MediaType() string {
	switch k {
	case JSON:
		return "application/json"
	case CSV:
		return "text/csv; charset=utf-8"
	case XLSX:
		return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	default:
		return "text/plain; charset=utf-8"
	}
}

// writer writes one kind of file. Most stop at the first error of their stream, which fails
// once the context has ended. A workbook is put together first, and has to ask for itself.
type writer[T any] func(context.Context, *bufio.Writer, T) error

func streaming[T any](write func(*bufio.Writer, T) error) writer[T] {
	return func(_ context.Context, w *bufio.Writer, value T) error { return write(w, value) }
}

var problemWriters = map[Kind]writer[*solver.Problem]{
	JSON: streaming(export.ProblemJSON), CSV: streaming(export.ProblemCSV), XLSX: export.ProblemXLSX,
	DIMACS: streaming(dimacs.Write), LP: streaming(export.ProblemLP),
}

var resultWriters = map[Kind]writer[*solver.Result]{
	JSON: streaming(export.ResultJSON), CSV: streaming(export.ResultCSV), XLSX: export.ResultXLSX,
}

// WriteProblem streams a problem to w. [Read] gets the same problem back from every
// kind but LP, except for its [Losses]. If the kind cannot hold the problem, it writes nothing and returns
// an [*Error].
func WriteProblem(w io.Writer, kind Kind, problem *solver.Problem) error {
	return WriteProblemContext(context.Background(), w, kind, problem)
}

// Losses says in sentences what a kind of file cannot hold of a problem's uncertain costs and further
// measures. The file says the same in a comment.
func Losses(kind Kind, problem *solver.Problem) []string {
	if kind != DIMACS && kind != LP {
		return nil
	}
	return flowmodel.Losses(problem)
}

// WriteProblemContext is [WriteProblem], which stops with ctx's error soon after ctx ends.
func WriteProblemContext(ctx context.Context, w io.Writer, kind Kind, problem *solver.Problem) error {
	return write(ctx, w, kind, problemWriters[kind], problem, "problem")
}

// WriteResult streams a result to w. Errors are as for [WriteProblem].
func WriteResult(w io.Writer, kind Kind, result *solver.Result) error {
	return WriteResultContext(context.Background(), w, kind, result)
}

// WriteResultContext is [WriteResult], which stops with ctx's error soon after ctx ends.
func WriteResultContext(ctx context.Context, w io.Writer, kind Kind, result *solver.Result) error {
	return write(ctx, w, kind, resultWriters[kind], result, "result")
}

func write[T any](ctx context.Context, w io.Writer, kind Kind, writer writer[T], value T, noun string) error {
	if writer == nil {
		return &Error{Cause: fmt.Sprintf("a %s cannot be written as %s", noun, number.Quote(string(kind)))}
	}
	buffered := bufio.NewWriterSize(stoppable.Writer(ctx, w), 64<<10)
	if err := writer(ctx, buffered, value); errors.Is(err, spreadsheet.ErrTextTooLong) {
		return &Error{Cause: spreadsheet.ErrTextTooLong.Error(), TooLarge: true}
	} else if err != nil {
		return public(err, "")
	}
	return buffered.Flush()
}
