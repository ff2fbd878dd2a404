package main

import (
	"context"
	"fmt"
	"io"
	"net/netip"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/web"
)

type serveCommand struct {
	Addr              address   `group:"Web" env:"HITCHCOCK_ADDR" default:"127.0.0.1:8080" help:"Address to listen on; port 0 picks a free one."`
	PublicURL         string    `group:"Web" env:"HITCHCOCK_PUBLIC_URL" placeholder:"URL" help:"The address that users open, as in https://plans.example.com. Set it behind a proxy."`
	TrustedProxies    []network `group:"Web" env:"HITCHCOCK_TRUSTED_PROXIES" placeholder:"CIDR" help:"Proxies whose X-Forwarded-For and X-Forwarded-Proto headers are believed."`
	MaxUpload         byteSize  `group:"Limits" env:"HITCHCOCK_MAX_UPLOAD" default:"2GiB" help:"Largest upload."`
	MaxExperimentRuns positive  `group:"Limits" env:"HITCHCOCK_MAX_EXPERIMENT_RUNS" default:"${max_experiment_runs}" help:"Most runs in an experiment."`
	limitFlags
	serviceFlags
}

func (c *serveCommand) Run(ctx context.Context, streams console) error {
	config := c.config(streams)
	config.Addr = string(c.Addr)
	config.MaxExperimentRuns = int(c.MaxExperimentRuns)
	config.Web = web.Config{PublicURL: c.PublicURL, MaxUploadBytes: int64(c.MaxUpload)}
	config.Web.ReadLimits = c.limits()
	for _, proxy := range c.TrustedProxies {
		config.Web.TrustedProxies = append(config.Web.TrustedProxies, netip.Prefix(proxy))
	}
	return c.runService(ctx, config, func(running *app.App) { c.welcome(streams.out, running) })
}

// welcome writes once, so that no line of the log can come between its own.
func (c *serveCommand) welcome(w io.Writer, running *app.App) {
	var text strings.Builder
	fmt.Fprintf(&text, "Hitchcock is listening on %s\n", running.URL)
	if dir, err := c.dataDir(); c.DatabaseURL == "" && err == nil {
		fmt.Fprintf(&text, "Its data is in %s\n", dir)
	}
	if running.SetupURL != "" {
		fmt.Fprintf(&text, "\nOpen this link to create the first account. It works once.\n\n    %s\n\n", running.SetupURL)
	}
	fmt.Fprint(w, text.String())
}
