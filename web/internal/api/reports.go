package api

import (
	"bytes"
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

// ReportQuery documents what [report.ParseChoices] reads. It is exported because huma
// reads only such embedded types.
type ReportQuery struct {
	ID     store.ExperimentID `path:"id"`
	Chosen string             `query:"chosen" doc:"The position of the variant to set against the others. The best, if left out."`
	Show   string             `query:"show" example:"1,4" doc:"The positions of the variants to which the whole report is narrowed, with the chosen one. Or all, to give every setting of a large grid a column."`
	Split  string             `query:"split" enum:"imbalance,size,costs,tag,seed,none" doc:"Costs and seed are the cost range and the seed of generated problems, and none keeps all together. If left out, the first of these that tells the problems apart, but never the seed."`
	Group  string             `query:"group" doc:"The name of one group of the split, to report on it alone."`
	Map    string             `query:"map" example:"dso-vam.alpha.beta" doc:"The method and the swept parameters of the heat map."`
}

func (a *API) getReport(ctx context.Context, m store.Member, in *ReportQuery) (*body[report.Digest], error) {
	found, err := a.Experiments.Report(ctx, m, in.ID, url.Values{"chosen": {in.Chosen}, "show": {in.Show}, "split": {in.Split}, "group": {in.Group}}, "")
	if err != nil {
		return nil, err
	}
	return &body[report.Digest]{found.Digest()}, nil
}

type exportInput struct {
	ReportQuery
	Table  string `query:"table" enum:"all,ranking,split,pairs,costs,improvement,distribution,profile,heat,criteria" default:"all"`
	Format string `query:"format" enum:"csv,xlsx,tex,txt,json" default:"csv" doc:"JSON has each table as an object on a line of its own."`
}

func tableMediaTypes() []string {
	return describeAll(datatable.Formats, func(f datatable.Format) string {
		mediaType, _, _ := strings.Cut(f.MediaType, ";")
		return mediaType
	})
}

func (a *API) exportTables(w http.ResponseWriter, r *http.Request, m store.Member, in *exportInput) error {
	found, err := a.Experiments.Report(r.Context(), m, in.ID, r.URL.Query(), "")
	if err != nil {
		return err
	}
	return SendTables(r.Context(), w, found, in.Table, in.Format)
}

// SendTables answers with a report's table in a format. Empty names mean all, as CSV.
func SendTables(ctx context.Context, w http.ResponseWriter, r experiments.Report, table, formatName string) error {
	tables, err := r.Tables(cmp.Or(table, report.AllTables))
	if err != nil {
		return err
	}
	return sendAsTables(ctx, w, table+" "+r.Experiment.Name, formatName, tables...)
}

func sendAsTables(ctx context.Context, w http.ResponseWriter, fileName, formatName string, tables ...datatable.Table) error {
	format, err := datatable.FindFormat(cmp.Or(formatName, "csv"))
	if err != nil {
		return fault.Mark(fault.Invalid, err)
	}
	endpoint.Attach(w, fileName, format.Name, format.MediaType)
	return format.Write(ctx, w, tables...)
}

func chartMediaTypes() []string {
	return describeAll(chart.Formats, func(f chart.Format) string { return f.MediaType })
}

// ChartFormat is exported because huma reads only such embedded types.
type ChartFormat struct {
	Format string `query:"format" enum:"svg,pdf,png" default:"svg" doc:"PDF is a vector drawing, and PNG has 600 dots an inch."`
}

type chartInput struct {
	ReportQuery
	Chart string `query:"chart" enum:"bars,heat,distribution,profile,time,criterion-total,criterion-gap" default:"bars"`
	ChartFormat
}

func (a *API) exportChart(w http.ResponseWriter, r *http.Request, m store.Member, in *chartInput) error {
	found, err := a.Experiments.Report(r.Context(), m, in.ID, r.URL.Query(), "")
	if err != nil {
		return err
	}
	return SendChart(r.Context(), w, found, in.Chart, in.Format)
}

// SendChart answers with a report's chart in a format. Empty names mean the bars, as SVG.
func SendChart(ctx context.Context, w http.ResponseWriter, r experiments.Report, name, formatName string) error {
	found, err := r.Chart(cmp.Or(name, "bars"))
	if err != nil {
		return err
	}
	return sendAsChart(ctx, w, found.Name+" "+r.Experiment.Name, formatName, found.Drawing)
}

func sendAsChart(ctx context.Context, w http.ResponseWriter, fileName, formatName string, drawing chart.Drawing) error {
	format, err := chart.FindFormat(cmp.Or(formatName, chart.SVG.Name))
	if err == nil && format.Name == chart.PNG.Name {
		err = fair.Heavy(ctx)
	}
	if err != nil {
		return err
	}
	// A drawing may be refused, and that answer must not be saved as the file.
	var file bytes.Buffer
	if err := format.Write(&file, drawing); err != nil {
		return err
	}
	endpoint.Attach(w, fileName, format.Name, format.MediaType)
	_, err = file.WriteTo(w)
	return err
}
