package web

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) showUpload(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	return s.renderUpload(w, r, view.UploadView{Form: view.NewForm(r.Form)}, nil)
}

func (s *Server) showRevisionUpload(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	form := view.NewForm(url.Values{"problem": {strconv.FormatInt(int64(p.ID), 10)}, "after": {strconv.Itoa(p.Newest.Number)}})
	return s.renderUpload(w, r, view.UploadView{Form: form, Revised: &p}, nil)
}

// renderUpload shows the upload page, with why its form was refused, if it was.
func (s *Server) renderUpload(w http.ResponseWriter, r *http.Request, page view.UploadView, refusal error) (err error) {
	if page.Templates, err = format.Templates(); err != nil {
		return err
	}
	page.MaxBytes, page.Limits = s.MaxUploadBytes, s.Problems.Limits()
	if refusal != nil {
		return reject(w, r, page.Form, "", refusal, view.UploadPage(page))
	}
	return render(w, r, view.UploadPage(page))
}

func downloadTemplate(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	templates, err := format.Templates()
	if err != nil {
		return err
	}
	name := cmp.Or(r.Form.Get("name"), templates[0].Filename)
	at := slices.IndexFunc(templates, func(t format.Template) bool { return t.Filename == name })
	if at < 0 {
		return fault.New(fault.NotFound, "there is no such template")
	}
	stem, extension, _ := strings.Cut(name, ".")
	endpoint.Attach(w, stem, extension, templates[at].Kind.MediaType())
	_, err = w.Write(templates[at].Content)
	return err
}

func showGenerator(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	return render(w, r, view.GeneratorPage(view.NewForm(url.Values{
		"family": {generate.Families()[0].ID}, "sources": {"100"}, "destinations": {"100"}, "seed": {"1"}, "set": r.Form["set"],
	})))
}

func (s *Server) generateProblem(w http.ResponseWriter, r *http.Request, m store.Member) error {
	form := view.NewForm(r.PostForm)
	err := s.withProgress(w, r, func(meter *problems.Meter) (path, flash string, err error) {
		spec, err := typedSpec(form)
		if err != nil {
			return "", "", err
		}
		p, err := s.Problems.Generate(r.Context(), m, problems.LabelsOf(r.PostForm), spec, meter)
		return view.ProblemPath(p.ID), "Generated the problem.", err
	})
	if err != nil {
		return reject(w, r, form, "", err, view.GeneratorPage(form))
	}
	return nil
}

func typedSpec(form *view.Form) (spec generate.Spec, err error) {
	whole := func(name string) int {
		number, notWhole := strconv.Atoi(cmp.Or(form.Get(name), "0"))
		if notWhole != nil && err == nil {
			err = fault.New(fault.Invalid, "%.20q, given for the %s, is not a whole number", form.Get(name), name)
		}
		return number
	}
	spec = generate.Spec{
		Family: form.Get("family"), Sources: whole("sources"), Destinations: whole("destinations"),
		Seed: int64(whole("seed")), Surplus: whole("surplus"), Lanes: whole("lanes"),
		Hubs: whole("hubs"), FixedCosts: generate.FixedCosts(form.Get("fixed-costs")), SingleSource: form.Has("single-source", "on"),
	}
	return spec, err
}
