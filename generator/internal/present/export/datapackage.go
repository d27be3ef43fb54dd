package export

import (
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

// A dataPackage follows version 1 of Frictionless's Tabular Data Package.
type dataPackage struct {
	Profile     string       `json:"profile"`
	Name        string       `json:"name"`
	Title       string       `json:"title"`
	Description string       `json:"description"`
	Homepage    string       `json:"homepage,omitempty"`
	Sources     []dataSource `json:"sources,omitempty"`
	Resources   []resource   `json:"resources"`
}

type dataSource struct {
	Title string `json:"title"`
	Path  string `json:"path,omitempty"`
}

type resource struct {
	Profile     string  `json:"profile"`
	Name        string  `json:"name"`
	Path        string  `json:"path"`
	Description string  `json:"description"`
	Format      string  `json:"format"`
	MediaType   string  `json:"mediatype"`
	Encoding    string  `json:"encoding"`
	Schema      *schema `json:"schema"`
}

func dataPackageJSON(b *Build) ([]byte, error) {
	p := dataPackage{
		Profile: "tabular-data-package", Name: "noiratlas", Title: b.name(), Homepage: b.BaseURL,
		Description: "Which films are " + b.Words.Many + ", by Noir Atlas. " + terms.File + " has the conditions of use. " +
			"Text that a spreadsheet would run as a formula has an apostrophe in front.",
	}
	for _, source := range b.Credits {
		p.Sources = append(p.Sources, dataSource{source.Name, source.URL})
	}
	for _, file := range tables {
		p.Resources = append(p.Resources, resource{
			Profile: "tabular-data-resource", Name: strings.TrimSuffix(file.Name, ".csv"), Path: file.Name, Description: file.About,
			Format: "csv", MediaType: "text/csv", Encoding: "utf-8", Schema: file.schema,
		})
	}
	return indented(p)
}
