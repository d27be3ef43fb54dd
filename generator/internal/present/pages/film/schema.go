package film

import (
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
)

// A movie is a film in the terms of schema.org.
type movie struct {
	Context   string   `json:"@context"`
	Type      string   `json:"@type"`
	Name      string   `json:"name"`
	Published string   `json:"datePublished,omitempty"`
	Directors []person `json:"director,omitempty"`
	SameAs    string   `json:"sameAs"`
}

type person struct {
	Type string `json:"@type"`
	Name string `json:"name"`
}

func newMovie(f *atlas.Film) *movie {
	m := &movie{
		Context: "https://schema.org", Type: "Movie", Name: f.Title, Published: strings.Join(page.YearOf(f), ""),
		SameAs: "https://www.imdb.com/title/" + f.ID.String() + "/",
	}
	for _, director := range f.Directors {
		m.Directors = append(m.Directors, person{"Person", director})
	}
	return m
}
