package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// openAPI is as much of the API's description as binds us.
type openAPI struct {
	Paths      map[string]map[string]operation
	Components struct{ Schemas map[string]*schema }
}

type operation struct {
	OperationID string
	Parameters  []struct {
		Name, In string
		Required bool
		Schema   *schema
	}
	RequestBody message
	Responses   map[string]message
}

type message struct {
	Content map[string]struct{ Schema *schema }
}

type schema struct {
	Ref        string `json:"$ref"`
	Type       typeNames
	Enum       []string
	Required   []string
	Properties map[string]*schema
	Items      *schema
}

// typeNames is written as one name or as a list.
type typeNames []string

func (t *typeNames) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		text = slices.Concat([]byte("["), text, []byte("]"))
	}
	return json.Unmarshal(text, (*[]string)(t))
}

// addAPI adds each operation with the fields that it takes and answers with. Fields go by
// their place and not by their schema's name, which no request or answer holds.
func (s surface) addAPI(document openAPI) {
	for address, operations := range document.Paths {
		for method, op := range operations {
			s.addOperation(document, strings.ToUpper(method)+" "+address, op)
		}
	}
}

func (s surface) addOperation(document openAPI, route string, op operation) {
	s[route] = true
	s.add("%s is called %s", route, op.OperationID)
	for _, parameter := range op.Parameters {
		name := parameter.In + " " + parameter.Name
		document.walk(route+" takes "+name, parameter.Schema, s.addTaken)
		if parameter.Required {
			s[route+requires+name] = true
		}
	}
	for mediaType, body := range op.RequestBody.Content {
		s.add("%s takes %s", route, mediaType)
		document.walk(route+" takes body", body.Schema, s.addTaken)
	}
	for status, response := range op.Responses {
		s.add("%s answers %s", route, status)
		for mediaType, body := range response.Content {
			s.add("%s answers %s %s", route, status, mediaType)
			document.walk(route+" answers "+status+" body", body.Schema, s.addAnswered)
		}
	}
}

// walk visits a schema and all that it holds.
func (d openAPI) walk(place string, at *schema, visit func(place string, at *schema)) {
	if at == nil {
		return
	}
	at = cmp.Or(d.Components.Schemas[path.Base(at.Ref)], at)
	visit(place, at)
	for name, property := range at.Properties {
		d.walk(place+"."+name, property, visit)
	}
	d.walk(place+"[]", at.Items, visit)
}

// addTaken lets a request's field come to take more.
func (s surface) addTaken(place string, at *schema) {
	s[place] = true
	for _, accepted := range slices.Concat(at.Type, at.Enum) {
		s.add("%s as %s", place, accepted)
	}
	for _, name := range at.Required {
		s[place+requires+name] = true
	}
}

// addAnswered lets an answer's field neither change its type nor become optional.
func (s surface) addAnswered(place string, at *schema) {
	s.add("%s is %s", place, cmp.Or(strings.Join(at.Type, "|"), "anything"))
	for _, name := range at.Required {
		s.add("%s always has %s", place, name)
	}
}

type methodList struct {
	Methods []struct {
		ID     string
		Params []struct {
			Name    string
			Choices []string
		}
	}
}

func (s surface) addMethods(list methodList) {
	for _, method := range list.Methods {
		s.add("method %s", method.ID)
		for _, param := range method.Params {
			s.add("method %s takes %s", method.ID, param.Name)
			for _, choice := range param.Choices {
				s.add("method %s takes %s as %s", method.ID, param.Name, choice)
			}
		}
	}
}

var (
	pageRoute = regexp.MustCompile(`\{"([A-Z]+ /\S*)", endpoint\.(\w+),`)
	// accessLevels go from the widest to the narrowest.
	accessLevels = []string{"Anyone", "SignedIn", "Viewer", "Editor", "Owner"}
)

// addPages reads the list of routes, since no server publishes its pages.
func (s surface) addPages(source string) error {
	routes, err := os.ReadFile(partOf(source, "web", "routes.go"))
	if err != nil {
		return err
	}
	matches := pageRoute.FindAllStringSubmatch(string(routes), -1)
	if len(matches) == 0 {
		return errors.New("routes.go no longer lists its routes as we read them")
	}
	for _, match := range matches {
		s.add("%s is open to %s", match[1], match[2])
		for _, level := range accessLevels[slices.Index(accessLevels, match[2])+1:] {
			s.add("%s is open to %s", match[1], level)
		}
	}
	return nil
}
