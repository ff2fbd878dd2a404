package api

import (
	"encoding/json"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

// plainProblem is RFC 9457's type for a problem that means no more than its status.
const plainProblem = "about:blank"

func writeProblem(w http.ResponseWriter, failure endpoint.Failure) {
	if failure.Status == http.StatusUnauthorized {
		w.Header().Set("WWW-Authenticate", "Bearer")
	}
	w.Header().Set("Content-Type", problemType)
	w.WriteHeader(failure.Status)
	// A client that cannot be written to cannot be told so either.
	_ = json.NewEncoder(w).Encode(huma.ErrorModel{
		Type: plainProblem, Title: http.StatusText(failure.Status), Status: failure.Status, Detail: failure.Message,
	})
}

// explainValidation puts what huma found wrong with a request into the problem's
// detail, and leaves out the values, which can be the whole body.
func explainValidation(_ huma.Context, _ string, response any) (any, error) {
	problem, ok := response.(*huma.ErrorModel)
	if !ok {
		return response, nil
	}
	const most = 10
	problem.Type, problem.Errors = plainProblem, problem.Errors[:min(len(problem.Errors), most)]
	var causes []string
	for _, detail := range problem.Errors {
		detail.Value = nil
		causes = append(causes, strings.TrimPrefix(detail.Location+": "+detail.Message, ": "))
	}
	if causes != nil {
		problem.Detail = strings.Join(causes, "; ")
	}
	return problem, nil
}
