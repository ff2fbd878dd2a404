package privatepg

import (
	"context"
	"errors"
	"os"
	"time"
)

type lockMode int

const (
	shared lockMode = iota
	exclusive
)

// awaitLock creates the file at path if need be, and locks it until it is closed.
func awaitLock(ctx context.Context, path string, mode lockMode) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDONLY|os.O_CREATE, 0o644)
	if err != nil {
		return nil, err
	}
	if err := poll(ctx, func() (bool, error) { return tryLock(file, mode) }); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}

// conflicts reports whether a lock of the given mode on path would have to wait.
func conflicts(path string, mode lockMode) (bool, error) {
	file, err := os.Open(path)
	if errors.Is(err, os.ErrNotExist) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	defer file.Close()
	if locked, err := tryLock(file, mode); !locked {
		return err == nil, err
	}
	// Closing alone would leave the lock with a child that is being forked just now.
	return false, unlock(file)
}

// poll calls done until it reports true or fails.
func poll(ctx context.Context, done func() (bool, error)) error {
	for {
		if ok, err := done(); ok || err != nil {
			return err
		}
		if err := sleep(ctx, 15*time.Millisecond); err != nil {
			return err
		}
	}
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}
