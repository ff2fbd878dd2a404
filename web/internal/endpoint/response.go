package endpoint

import (
	"mime"
	"net/http"
	"strings"
	"time"
	"unicode"
)

// Response is a response writer that knows whether it has been written to, and
// that gives up on a client that stops reading.
type Response struct {
	http.ResponseWriter
	// Status is 0 until the response has begun.
	Status int
	// broken is set once the client has stopped accepting bytes.
	broken bool
}

// WriteHeader implements [http.ResponseWriter].
func (w *Response) WriteHeader(status int) {
	if w.Status == 0 {
		w.Status = status
		w.extend()
		w.ResponseWriter.WriteHeader(status)
	}
}

// Write implements [http.ResponseWriter].
func (w *Response) Write(p []byte) (int, error) {
	w.WriteHeader(http.StatusOK)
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
	w.WriteHeader(http.StatusOK)
	w.extend()
	err := http.NewResponseController(w.ResponseWriter).Flush()
	w.broken = w.broken || err != nil
	return err
}

// Unwrap serves [http.ResponseController].
func (w *Response) Unwrap() http.ResponseWriter { return w.ResponseWriter }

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
