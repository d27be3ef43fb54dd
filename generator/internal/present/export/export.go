// Package export writes an atlas as the CSV and JSON files of a site's data folder.
package export

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Folder is where in a site the exports go.
const Folder = "data"

// A File is one export.
type File struct {
	Name  string
	About string
	build func(*atlas.Atlas) ([]byte, error)
}

// Files lists the exports.
var Files = []File{
	{"answers.csv", "Every film with a page: its answer, its score, and how much evidence it has.", answersCSV},
	{"noirish.csv", "The paper’s list: each film that the method accepts, with its three nearest core films.", noirishCSV},
	{"films.csv", "Every film that the paper’s method analyses, with its status, distances, score and stability.", filmsCSV},
	{"tags.csv", "Every kept tag, with its subgraph and group.", tagsCSV},
	{"dropped.csv", "The common tags that were dropped, and why.", droppedCSV},
	{"unknown-ids.csv", "Linked ids that IMDb lacks, ready to fill in as corrections.", unknownCSV},
	{"summary.json", "The count after each step, the era tables, the settings and the inputs’ checksums.", summaryJSON},
}

// Write passes each export to write, under its path in the site.
func Write(a *atlas.Atlas, write func(name string, data []byte) error) error {
	return parallel.Try(len(Files), func(i int) error {
		data, err := Files[i].build(a)
		if err != nil {
			return err
		}
		return write(Folder+"/"+Files[i].Name, data)
	})
}
