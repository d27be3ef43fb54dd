package export

import (
	"path"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

// A dataPackage follows version 1 of https://specs.frictionlessdata.io/data-package/, which tools for version 2 also read.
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
	Schema      *schema `json:"schema,omitempty"`
}

var mediaTypes = map[string]string{"csv": "text/csv", "json": "application/json", "tex": "text/x-tex", "bib": "text/x-bibtex", "txt": "text/plain"}

func dataPackageJSON(b *Build) ([]byte, error) {
	p := dataPackage{
		Profile: "data-package", Name: "noiratlas", Title: b.name(), Homepage: b.BaseURL,
		Description: "Which films are " + b.Words.Many + ", by Noir Atlas. " + terms.File + " has the conditions of use. " +
			"Text that a spreadsheet would run as a formula has an apostrophe in front.",
	}
	for _, source := range b.Credits {
		p.Sources = append(p.Sources, dataSource{source.Name, source.URL})
	}
	for _, file := range packaged {
		extension := path.Ext(file.Name)
		r := resource{
			Profile: "data-resource", Name: strings.ToLower(file.Name), Path: file.Name, Description: file.About,
			Format: extension[1:], MediaType: mediaTypes[extension[1:]], Encoding: "utf-8", Schema: file.schema,
		}
		if file.schema != nil {
			r.Profile, r.Name = "tabular-data-resource", strings.TrimSuffix(file.Name, extension)
		}
		p.Resources = append(p.Resources, r)
	}
	return indented(p)
}
