package api

import (
	"cmp"
	"encoding/json"
	"net/http"
	"reflect"
	"strconv"
	"strings"
	"sync"

	"github.com/danielgtaylor/huma/v2"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

const (
	prefix      = "/api/v1/"
	jsonType    = "application/json"
	problemType = "application/problem+json"
	tokenScheme = "token"
)

// humaConfig leaves out huma's documentation page, which loads from another
// origin, and the "$schema" field that it would add to every answer.
func humaConfig() huma.Config {
	schemas := huma.NewMapRegistry("#/components/schemas/", huma.DefaultSchemaNamer)
	schemas.RegisterTypeAlias(reflect.TypeFor[decimal.Decimal](), reflect.TypeFor[decimalSchema]())
	schemas.RegisterTypeAlias(reflect.TypeFor[solver.Measures](), reflect.TypeFor[map[string]decimal.Decimal]())
	schemas.RegisterTypeAlias(reflect.TypeFor[solver.Params](), reflect.TypeFor[paramsSchema]())
	schemas.RegisterTypeAlias(reflect.TypeFor[scenario.Value](), reflect.TypeFor[changeValueSchema]())
	schemas.RegisterTypeAlias(reflect.TypeFor[datatable.Cell](), reflect.TypeFor[cellSchema]())
	return huma.Config{
		OpenAPI: &huma.OpenAPI{
			Info: &huma.Info{
				Title:       "Hitchcock",
				Version:     "1",
				Description: "Save transportation problems, queue solves and compare methods. Numbers are exact decimals.",
			},
			Components: &huma.Components{
				Schemas:         schemas,
				SecuritySchemes: map[string]*huma.SecurityScheme{tokenScheme: {Type: "http", Scheme: "bearer"}},
			},
			Security: []map[string][]string{{tokenScheme: {}}},
		},
		Formats:       huma.DefaultFormats,
		DefaultFormat: jsonType,
		Transformers:  []huma.Transformer{explainValidation},
	}
}

// decimalSchema describes a [decimal.Decimal].
type decimalSchema struct{}

func (decimalSchema) Schema(huma.Registry) *huma.Schema { return &huma.Schema{Type: huma.TypeNumber} }

// paramsSchema describes [solver.Params].
type paramsSchema struct{}

func (paramsSchema) Schema(huma.Registry) *huma.Schema {
	// As an extension this is documented but not checked. The method says better what it takes.
	value := &huma.Schema{Extensions: map[string]any{"type": []string{huma.TypeNumber, huma.TypeString}}}
	return &huma.Schema{Type: huma.TypeObject, AdditionalProperties: value}
}

// changeValueSchema describes a [scenario.Value].
type changeValueSchema struct{}

func (changeValueSchema) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{
		Description: `A number, true or false, or for an uncertain cost a rising list of two to four numbers. "none" takes a limit or an optional cost away.`,
		Extensions:  map[string]any{"type": []string{huma.TypeNumber, huma.TypeBoolean, huma.TypeString, huma.TypeArray}},
	}
}

// cellSchema describes a [datatable.Cell].
type cellSchema struct{}

func (cellSchema) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{Extensions: map[string]any{"type": []string{huma.TypeNumber, huma.TypeString, "null"}}}
}

var accessNotes = map[endpoint.Access]string{
	endpoint.Editor: "Takes the token of an editor or an owner.",
	endpoint.Owner:  "Takes the token of an owner.",
}

// document translates an operation for huma.
func (a *API) document(op operation) huma.Operation {
	method, path, _ := strings.Cut(op.Pattern, " ")
	resource, _, _ := strings.Cut(strings.TrimPrefix(path, prefix), "/")
	documented := huma.Operation{
		Method:        method,
		Path:          path,
		OperationID:   op.ID,
		Summary:       op.Summary,
		Description:   strings.TrimSpace(op.Description + "\n\n" + accessNotes[op.Access]),
		Tags:          []string{resource},
		DefaultStatus: op.Status,
		// The route's limits apply instead of huma's.
		MaxBodyBytes: -1,
		Metadata:     map[string]any{routeKey: endpoint.Route{Pattern: op.Pattern, Access: op.Access, Limits: op.Limits}},
	}
	if op.Accepts != nil {
		documented.RequestBody = &huma.RequestBody{Required: true, Content: files(op.Accepts)}
	}
	if content := files(op.Produces); len(content) > 0 || op.Returns != nil {
		if op.Returns != nil {
			content[jsonType] = &huma.MediaType{Schema: a.huma.OpenAPI().Components.Schemas.Schema(op.Returns, true, op.ID)}
		}
		status := cmp.Or(op.Status, http.StatusOK)
		documented.Responses = map[string]*huma.Response{
			strconv.Itoa(status): {Description: http.StatusText(status), Content: content},
		}
	}
	return documented
}

func files(mediaTypes []string) map[string]*huma.MediaType {
	content := make(map[string]*huma.MediaType)
	for _, mediaType := range mediaTypes {
		content[mediaType] = &huma.MediaType{}
	}
	return content
}

// publishDocument serves the OpenAPI document of the operations registered so far.
func (a *API) publishDocument() {
	markNullDecimals(a.huma.OpenAPI().Components.Schemas)
	document := sync.OnceValues(func() ([]byte, error) { return json.Marshal(a.huma.OpenAPI()) })
	route := endpoint.Route{Pattern: "GET " + prefix + "openapi.json", Access: endpoint.Anyone}
	a.handle(route, func(w http.ResponseWriter, _ *http.Request, _ store.Member) error {
		text, err := document()
		if err != nil {
			return err
		}
		return writeJSON(w, http.StatusOK, json.RawMessage(text))
	})
}

// markNullDecimals lets a pointer to a decimal be null, which huma forgets when it
// follows an alias.
func markNullDecimals(schemas huma.Registry) {
	for name, schema := range schemas.Map() {
		for _, field := range reflect.VisibleFields(schemas.TypeFromRef("#/components/schemas/" + name)) {
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			property, fieldType := schema.Properties[key], field.Type
			for property != nil && fieldType.Kind() == reflect.Slice {
				property, fieldType = property.Items, fieldType.Elem()
			}
			if property != nil && fieldType == reflect.TypeFor[*decimal.Decimal]() {
				property.Nullable = true
			}
		}
	}
}
