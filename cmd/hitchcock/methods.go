package main

import (
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
)

type methodsCommand struct{}

func (methodsCommand) Run(streams console) error {
	return datatable.WriteText(streams.out, results.Methods()...)
}
