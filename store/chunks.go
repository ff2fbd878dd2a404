package store

import (
	"bufio"
	"context"
	"errors"
	"io"
	"iter"
	"slices"
	"sync"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/klauspost/compress/zstd"
)

// A stream of any length is stored as numbered chunks, each a zstd frame of up to
// chunkSize bytes of it.
const chunkSize = 4 << 20

// These fail only on invalid options. Costs seldom repeat but leave bits unused,
// which is what entropy coding of all literals finds.
var (
	compressor, _ = zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest),
		zstd.WithAllLitEntropyCompression(true), zstd.WithWindowSize(1<<20), zstd.WithEncoderConcurrency(2))
	decompressor, _ = zstd.NewReader(nil)
)

var chunkBuffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, chunkSize) }}

// stream is some content to store, and the leading columns of its chunks' rows.
type stream struct {
	key   []any
	write func(io.Writer) error
}

// copyChunks stores streams through one COPY, holding one chunk at a time.
func (s *Store) copyChunks(ctx context.Context, table string, keyColumns []string, streams []stream) error {
	next, stop := iter.Pull2(chunkRows(streams))
	defer stop()
	columns := slices.Concat(keyColumns, []string{"position", "data"})
	_, err := s.db.CopyFrom(ctx, pgx.Identifier{table}, columns, pgx.CopyFromFunc(func() ([]any, error) {
		row, err, _ := next()
		return row, err
	}))
	return err
}

// chunkRows yields the streams' rows, each valid until the next.
func chunkRows(streams []stream) iter.Seq2[[]any, error] {
	return func(yield func([]any, error) bool) {
		buffer := chunkBuffers.Get().(*bufio.Writer)
		defer chunkBuffers.Put(buffer)
		defer buffer.Reset(nil)
		for _, s := range streams {
			buffer.Reset(&chunkWriter{key: s.key, yield: yield})
			err := errors.Join(s.write(plainWriter{buffer}), buffer.Flush())
			if err != nil {
				if !errors.Is(err, errCopyEnded) {
					yield(nil, err)
				}
				return
			}
		}
	}
}

// plainWriter hides a buffer's type, so that a stream's own bufio.Writer does not
// adopt it and flush short chunks.
type plainWriter struct{ io.Writer }

var errCopyEnded = errors.New("the COPY has ended")

// chunkWriter compresses what it is given into rows.
type chunkWriter struct {
	key      []any
	yield    func([]any, error) bool
	position int
	frame    []byte
}

func (w *chunkWriter) Write(data []byte) (int, error) {
	for chunk := range slices.Chunk(data, chunkSize) {
		w.frame = compressor.EncodeAll(chunk, w.frame[:0])
		if !w.yield(slices.Concat(w.key, []any{w.position, w.frame}), nil) {
			return 0, errCopyEnded
		}
		w.position++
	}
	return len(data), nil
}

// chunkReader reads a stream from rows that each hold one chunk, in order. The
// driver lends it their bytes, so it too holds one chunk at a time.
type chunkReader struct {
	rows          pgx.Rows
	chunk, unread []byte
	// found is set once there has been a row.
	found bool
}

func (r *chunkReader) Read(into []byte) (int, error) {
	for len(r.unread) == 0 {
		if err := r.advance(); err != nil {
			return 0, err
		}
	}
	n := copy(into, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *chunkReader) advance() (err error) {
	if !r.rows.Next() {
		if err := r.rows.Err(); err != nil {
			return err
		}
		return io.EOF
	}
	r.found = true
	var frame pgtype.DriverBytes
	if err := r.rows.Scan(&frame); err != nil {
		return err
	}
	r.chunk, err = decompressor.DecodeAll(frame, r.chunk[:0])
	r.unread = r.chunk
	return err
}
