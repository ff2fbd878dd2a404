package endpoint

import (
	"io"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Response holds back what a handler writes, and sends it once the handler has returned.
// So a client that reads slowly keeps no turn, memory or connection from anyone, and an
// error halfway through a download can still be answered as one. A handler that streams
// calls Flush, and from then on writes to the client itself.
type Response struct {
	http.ResponseWriter
	// Status is 0 until the handler has begun its answer.
	Status int

	// held is nil unless the answer is being held back.
	held *heldAnswer
	// sending is set once anything has gone to the client, and broken once the client
	// has stopped accepting bytes.
	sending, broken bool
}

// WriteHeader implements [http.ResponseWriter].
func (w *Response) WriteHeader(status int) {
	if w.Status == 0 {
		w.Status = status
	}
	if w.held == nil && !w.sending {
		w.sending = true
		w.extend()
		w.ResponseWriter.WriteHeader(w.Status)
	}
}

// Write implements [http.ResponseWriter].
func (w *Response) Write(p []byte) (int, error) {
	w.WriteHeader(http.StatusOK)
	if w.held != nil {
		return w.held.Write(p)
	}
	// In pieces, so that a slow client is not taken for a stalled one.
	const pieceBytes = 256 << 10
	written := 0
	for written < len(p) {
		w.extend()
		n, err := w.ResponseWriter.Write(p[written:min(written+pieceBytes, len(p))])
		written += n
		if err != nil {
			w.broken = true
			return written, err
		}
	}
	return written, nil
}

// FlushError serves [http.ResponseController.Flush].
func (w *Response) FlushError() error {
	if err := w.sendHeld(); err != nil {
		return err
	}
	w.extend()
	err := http.NewResponseController(w.ResponseWriter).Flush()
	w.broken = w.broken || err != nil
	return err
}

// Unwrap serves [http.ResponseController].
func (w *Response) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// finish sends the whole of an answer that has been held back.
func (w *Response) finish() error {
	if w.held != nil && w.held.spool.Size() > 0 {
		w.Header().Set("Content-Length", strconv.FormatInt(w.held.spool.Size(), 10))
	}
	return w.sendHeld()
}

func (w *Response) sendHeld() error {
	held := w.held
	w.held = nil
	w.WriteHeader(http.StatusOK)
	if held == nil {
		return nil
	}
	defer held.close()
	_, err := io.Copy(w, held.spool.Section(0, held.spool.Size()))
	return err
}

// discard forgets an answer that has been held back, so that another can take its place.
func (w *Response) discard() {
	if w.held != nil {
		w.held.close()
		w.held, w.Status = nil, 0
	}
}

func (w *Response) extend() {
	// This fails only on a closed connection, which the next write reports.
	_ = http.NewResponseController(w.ResponseWriter).SetWriteDeadline(time.Now().Add(stallTimeout))
}

// Attach makes the response a download. The name may be any text from a user; the
// extension has no dot.
func Attach(w http.ResponseWriter, name, extension, contentType string) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Disposition",
		mime.FormatMediaType("attachment", map[string]string{"filename": fileName(name) + "." + extension}))
}

// fileName joins the words of a name with hyphens, which every file system and
// shell takes as they are.
func fileName(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) && r != '_'
	})
	if len(words) == 0 {
		return "hitchcock"
	}
	const longest = 60
	letters := []rune(strings.Join(words, "-"))
	return string(letters[:min(len(letters), longest)])
}
