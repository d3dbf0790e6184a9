package lab

import (
	"github.com/amoeba/amoeba"
	"github.com/amoeba/amoeba/internal/scenario"
)

// Source is a fixed source of folate at one moment.
type Source struct {
	Position amoeba.Point `json:"position"`
	On       bool         `json:"on"`
}

func sourcesAt(time float64, sources []amoeba.Source) []Source {
	shown := make([]Source, len(sources))
	for k, s := range sources {
		shown[k] = Source{s.Position, s.On <= time && time < scenario.EndOf(s)}
	}
	return shown
}
