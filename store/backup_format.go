package store

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/klauspost/compress/zstd"
)

// A backup is one Zstandard frame, whose checksum covers all of it:
//
//	hitchcock backup 1
//	the manifest, as a line of JSON
//	each of the manifest's tables in COPY's text format, followed by endOfTable
//
// It holds no schema, which the migrations rebuild, and nothing that depends on the
// version of Postgres. The text is UTF-8, and sessionSettings fix how values are written.
const (
	backupHeading = "hitchcock backup "
	backupFormat  = "1\n"
	// No row reads like this, since COPY doubles the backslashes in data.
	endOfTable = "\\.\n"
)

type manifest struct {
	TakenAt   time.Time        `json:"taken_at"`
	Schema    schemaVersion    `json:"schema"`
	Tables    []tableLayout    `json:"tables"`
	Sequences map[string]int64 `json:"sequences"` // the last value of each that was used
}

type tableLayout struct {
	Name    string   `json:"name"`
	Columns []string `json:"columns"`
}

func quoted(name string) string { return pgx.Identifier{name}.Sanitize() }

// copyTarget names the table and its columns for a COPY statement.
func (t tableLayout) copyTarget() string {
	columns := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		columns[i] = quoted(column)
	}
	return quoted(t.Name) + " (" + strings.Join(columns, ", ") + ")"
}

// Backup is a backup that is being read.
type Backup struct {
	// GarbledFrom, if set, has a restore mend the text. It names the encoding of the
	// database from which the first release took the backup, if that was not UTF8.
	GarbledFrom string

	manifest manifest
	decoder  *zstd.Decoder
	text     *bufio.Reader
}

// ReadBackup reads as far as it takes to tell that r is a backup. The caller must
// close the result.
func ReadBackup(r io.Reader) (*Backup, error) {
	decoder, err := zstd.NewReader(r, zstd.WithDecoderMaxWindow(128<<20))
	if err != nil {
		return nil, err
	}
	b := &Backup{decoder: decoder, text: bufio.NewReaderSize(decoder, 1<<20)}
	if err := b.readManifest(); err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

// TakenAt returns the moment that the backup shows.
func (b *Backup) TakenAt() time.Time { return b.manifest.TakenAt }

// Close frees the decoder, and leaves the underlying reader open.
func (b *Backup) Close() { b.decoder.Close() }

func (b *Backup) readManifest() error {
	line, err := b.text.ReadSlice('\n')
	format, ok := strings.CutPrefix(string(line), backupHeading)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, zstd.ErrCRCMismatch):
		return damaged(err)
	case !ok:
		return errors.New(`this is not a file that "hitchcock backup" wrote`)
	case format != backupFormat:
		return errors.New("the backup is in the format of a newer Hitchcock: upgrade Hitchcock")
	}
	if line, err = b.text.ReadSlice('\n'); err == nil {
		err = json.Unmarshal(line, &b.manifest)
	}
	if err != nil {
		return damaged(err)
	}
	return nil
}

// finish reads on to the end, where the decoder checks the checksum.
func (b *Backup) finish() error {
	switch _, err := b.text.ReadByte(); {
	case err == nil:
		return damaged(errors.New("there is more after the last table"))
	case errors.Is(err, io.EOF):
		return nil
	default:
		return damaged(err)
	}
}

func damaged(cause error) error {
	return fmt.Errorf("the backup is damaged or incomplete (%w)", cause)
}

// tableReader reads one table's rows, however long they are, up to endOfTable.
type tableReader struct {
	text    *bufio.Reader
	pending []byte
	midRow  bool
	err     error // io.EOF at the table's end
}

func (r *tableReader) Read(p []byte) (n int, _ error) {
	for n < len(p) && r.err == nil {
		if len(r.pending) == 0 {
			r.advance()
		}
		copied := copy(p[n:], r.pending)
		r.pending = r.pending[copied:]
		n += copied
	}
	return n, r.err
}

func (r *tableReader) advance() {
	piece, err := r.text.ReadSlice('\n')
	switch {
	case err == nil && !r.midRow && string(piece) == endOfTable:
		r.err = io.EOF
	case err == nil, errors.Is(err, bufio.ErrBufferFull):
		r.pending, r.midRow = piece, err != nil
	case errors.Is(err, io.EOF):
		r.err = damaged(io.ErrUnexpectedEOF)
	default:
		r.err = damaged(err)
	}
}
