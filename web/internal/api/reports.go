package api

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strings"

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
	Show   string             `query:"show" example:"1,4" doc:"The positions of the variants that get a column or a mark, or all."`
	Split  string             `query:"split" enum:"imbalance,size,tag" doc:"If left out, the first of these that tells the problems apart."`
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
	Table  string `query:"table" enum:"all,ranking,split,pairs,costs,improvement,distribution,profile,heat" default:"all"`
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
	format, err := datatable.FindFormat(cmp.Or(formatName, "csv"))
	if err != nil {
		return fault.Mark(fault.Invalid, err)
	}
	tables, err := r.Tables(cmp.Or(table, report.AllTables))
	if err != nil {
		return err
	}
	endpoint.Attach(w, table+" "+r.Experiment.Name, format.Name, format.MediaType)
	return format.Write(ctx, w, tables...)
}

const svgType = "image/svg+xml"

type chartInput struct {
	ReportQuery
	Chart string `query:"chart" enum:"bars,heat,distribution,profile,time" default:"bars"`
}

func (a *API) exportChart(w http.ResponseWriter, r *http.Request, m store.Member, in *chartInput) error {
	found, err := a.Experiments.Report(r.Context(), m, in.ID, r.URL.Query(), "")
	if err != nil {
		return err
	}
	return SendChart(w, found, in.Chart)
}

// SendChart answers with a report's chart as SVG. An empty name means the bars.
func SendChart(w http.ResponseWriter, r experiments.Report, name string) error {
	found, err := r.Chart(cmp.Or(name, "bars"))
	if err != nil {
		return err
	}
	endpoint.Attach(w, found.Name+" "+r.Experiment.Name, "svg", svgType)
	return chart.SVG.Write(w, found.Drawing)
}
