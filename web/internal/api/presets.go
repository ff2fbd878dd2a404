package api

import (
	"context"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

type preset struct {
	ID        store.PresetID `json:"id"`
	Name      string         `json:"name"`
	Method    string         `json:"method"`
	Params    solver.Params  `json:"params" doc:"Every parameter of the method, defaults too."`
	CreatedBy string         `json:"created_by"`
	CreatedAt time.Time      `json:"created_at"`
}

type presetList struct {
	Presets []preset `json:"presets" nullable:"false"`
}

func (a *API) listPresets(ctx context.Context, m store.Member, _ *struct{}) (*body[presetList], error) {
	presets, err := a.Store.Presets(ctx, m)
	return &body[presetList]{presetList{describeAll(presets, func(p store.Preset) preset { return preset(p) })}}, err
}

type presetPath struct {
	ID store.PresetID `path:"id"`
}

func (a *API) getPreset(ctx context.Context, m store.Member, in *presetPath) (*body[preset], error) {
	found, err := a.Store.Preset(ctx, m, in.ID)
	return &body[preset]{preset(found)}, err
}

type newPreset struct {
	Name   string        `json:"name"`
	Method string        `json:"method" example:"dso-vam"`
	Params solver.Params `json:"params,omitempty"`
}

func (a *API) createPreset(ctx context.Context, m store.Member, in *body[newPreset]) (*body[preset], error) {
	created, err := a.Store.CreatePreset(ctx, m, in.Body.Name, in.Body.Method, in.Body.Params)
	return &body[preset]{preset(created)}, err
}

func (a *API) deletePreset(ctx context.Context, m store.Member, in *presetPath) (*struct{}, error) {
	return &struct{}{}, a.Store.DeletePreset(ctx, m, in.ID)
}
