// Package privatepg runs a Postgres of Hitchcock's own inside a data directory, for
// people who have no database server. It listens on a Unix socket in that directory
// and nowhere else, and no code here deletes its data.
//
// Any number of processes may use one directory. The first to arrive starts
// Postgres, any of them restarts it if it dies, and the last to leave stops it. If
// the last one is killed instead, Postgres runs on and the next to arrive adopts it.
// File locks, which the kernel releases however a process ends, keep the count:
//
//	control.lock   held by whoever is creating, starting or stopping Postgres
//	clients.lock   shared by the processes that use it
//	postgres/      the cluster, locked by Postgres's own processes
//	postgres.log   what Postgres has to say
//
// It is a part of the hitchcock program and no library: any release may change it.
package privatepg

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"time"
)

// Postgres is one process's share in a running private Postgres.
type Postgres struct {
	cluster      *Cluster
	share        *os.File
	stopWatching context.CancelFunc
	watched      chan struct{}
}

// Open makes sure that the Postgres in dataDir is running, creating it if need be,
// and keeps it running until [Postgres.Close].
func Open(ctx context.Context, dataDir string, log *slog.Logger) (*Postgres, error) {
	cluster, err := NewCluster(dataDir, log)
	if err != nil {
		return nil, err
	}
	p := &Postgres{cluster: cluster, watched: make(chan struct{})}
	if err := p.controlling(ctx, p.join); err != nil {
		return nil, errors.Join(fmt.Errorf("the private Postgres in %s: %w", dataDir, err), cluster.Close())
	}
	// Postgres must outlive ctx, for the sake of whatever is shutting down.
	watching, stop := context.WithCancel(context.WithoutCancel(ctx))
	p.stopWatching = stop
	go p.watch(watching)
	return p, nil
}

// Exists reports whether dataDir holds a private Postgres.
func Exists(dataDir string) bool {
	_, err := os.Stat(filepath.Join(dataDir, clusterName))
	return !errors.Is(err, os.ErrNotExist)
}

// URL returns the address of Hitchcock's database. It is valid until Close.
func (p *Postgres) URL() string { return p.cluster.URL(DefaultDatabase) }

// Close gives up this process's share, and stops Postgres if it was the last.
func (p *Postgres) Close() error {
	p.stopWatching()
	<-p.watched
	return errors.Join(p.controlling(context.Background(), p.leave), p.cluster.Close())
}

func (p *Postgres) controlling(ctx context.Context, do func(context.Context) error) error {
	control, err := awaitLock(ctx, filepath.Join(p.cluster.dataDir, "control.lock"), exclusive)
	if err != nil {
		return err
	}
	defer control.Close()
	return do(ctx)
}

func (p *Postgres) clientsLock() string { return filepath.Join(p.cluster.dataDir, "clients.lock") }

func (p *Postgres) join(ctx context.Context) (err error) {
	if p.share, err = awaitLock(ctx, p.clientsLock(), shared); err != nil {
		return err
	}
	if err := p.cluster.Start(ctx); err != nil {
		return errors.Join(err, p.leave(context.WithoutCancel(ctx)))
	}
	return nil
}

func (p *Postgres) leave(ctx context.Context) error {
	if err := errors.Join(unlock(p.share), p.share.Close()); err != nil {
		return err
	}
	if others, err := conflicts(p.clientsLock(), exclusive); err != nil || others {
		return err
	}
	return p.cluster.Stop(ctx)
}

// watch restarts Postgres whenever it has died. It never replaces a cluster that has
// vanished with an empty one.
func (p *Postgres) watch(ctx context.Context) {
	defer close(p.watched)
	const usualPause, pauseAfterFailure = time.Second, 10 * time.Second
	for pause := usualPause; sleep(ctx, pause) == nil; {
		pause = usualPause
		if running, err := p.cluster.running(); err != nil || running || !Exists(p.cluster.dataDir) {
			continue
		}
		p.cluster.log.Warn("the private Postgres has stopped; starting it again", "log", p.cluster.logPath())
		if err := p.controlling(ctx, p.cluster.Start); err != nil && ctx.Err() == nil {
			p.cluster.log.Error("cannot start the private Postgres", "error", err)
			pause = pauseAfterFailure
		}
	}
}
