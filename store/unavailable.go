package store

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

var errConnectionLost = errors.New("lost the connection to the database")

// Unavailable reports whether err means that the database cannot be reached just
// now, so that trying again later may succeed. A commit that fails in this way may
// have taken effect all the same.
func Unavailable(err error) bool {
	if answer, ok := errors.AsType[*pgconn.PgError](err); ok {
		const connectionException, shutdown, tooManyConnections = "08", "57P0", "53300"
		return strings.HasPrefix(answer.Code, connectionException) ||
			strings.HasPrefix(answer.Code, shutdown) ||
			answer.Code == tooManyConnections
	}
	if _, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		return !errors.Is(err, context.Canceled)
	}
	return errors.Is(err, errConnectionLost) || errors.Is(err, pgconn.ErrConnClosed)
}

// markingLoss returns a dialler whose connections fail with errConnectionLost. A
// bare EOF or reset could as well come from the upload that is being stored.
func markingLoss(dial pgconn.DialFunc) pgconn.DialFunc {
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil {
			return nil, err
		}
		return markedConn{conn}, nil
	}
}

type markedConn struct{ net.Conn }

func (c markedConn) Read(p []byte) (int, error)  { return markLoss(c.Conn.Read(p)) }
func (c markedConn) Write(p []byte) (int, error) { return markLoss(c.Conn.Write(p)) }

// markLoss leaves deadlines alone, since pgx cancels queries with them.
func markLoss(n int, err error) (int, error) {
	if err == nil || errors.Is(err, os.ErrDeadlineExceeded) {
		return n, err
	}
	return n, fmt.Errorf("%w: %w", errConnectionLost, err)
}
