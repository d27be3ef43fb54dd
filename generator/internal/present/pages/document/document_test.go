package document_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestAboutPage(t *testing.T) {
	const notice = "forbid redistribution"
	a := *sitetest.Tiny()
	a.Settings.Seed, a.Source.LabelledByIMDb = 77, true
	a.Source.Inputs = []dataset.Input{{Role: "tags", Name: "tags.csv", SHA256: "abc123"}, {Role: "imdb", Name: "title.basics.tsv.gz", SHA256: "def456"}}
	p := sitetest.Render(t, &a, sitetest.Options{
		Data:    download.Edition{Used: true, Name: "ml-25m", Restricted: true},
		Credits: []terms.Source{terms.MovieLens("ml-25m", terms.Forbidden), terms.IMDb, terms.TMDB, terms.Stanford},
		Content: sitetest.Folder(map[string]string{"about.md": "# Mine\n\nOnly this."}),
	}).Open(t, "about.html")
	p.WantSaid("#sources", "MovieLens ml-25m", "Harper", notice, "ml-32m", terms.IMDb.Credit, terms.TMDB.Credit, "Maas et al. (2011)")
	p.WantSaid("#cite dd", "Ziyue Zhu", "https://doi.org/10.1145/2827872", "The Movies Dataset", "Learning Word Vectors")
	p.WantTexts("#build table:first-child td", "Film-Noir", "atlas", "1", "1", "2", "2.00, 0.45, 0.45, 0.45", "77", "1960")
	p.WantTexts("#build table:last-child td", "abc123", "def456")

	b := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{Data: download.Edition{Used: true, Name: "ml-32m"}, Credits: []terms.Source{terms.MovieLens("ml-32m", terms.Allowed)}})
	p = b.Open(t, "about.html")
	p.WantTexts("#sources h3", "MovieLens ml-32m", "Software")
	p.WantAttributes("#sources header a", "href", "data/TERMS.txt")
	for _, unused := range []string{notice, "IMDb", "TMDB", "Maas", "sample"} {
		if p.Says("#sources, #cite", unused) {
			t.Errorf("a free set on its own has %q among its sources", unused)
		}
	}
	for name := range b.Files {
		if strings.HasPrefix(name, "data/") && !slices.Contains(p.Attributes("#downloads a", "href"), name) {
			t.Errorf("%s is not among the downloads", name)
		}
	}
	b.Open(t, "method.html").WantAttributes(".masthead [aria-current]", "href", address.Paper)
	b.Open(t, "method.html").WantSaid(".prose", "made without IMDb’s file")
	b.Open(t, "films/tt0000001.html").WantSaid(".lead", "The catalogue lists it as noir")
}

// The glossary must outlast a user's own about and method pages.
func TestPagesLeadToTheGlossary(t *testing.T) {
	b := sitetest.Render(t, sitetest.Sample().Atlas, sitetest.Options{Content: sitetest.Folder(map[string]string{"about.md": "# Mine\n\n## Glossary", "method.md": "# Mine"})})
	b.CheckLinks(t)
	b.Open(t, "about.html").WantSaid("#glossary dt", "Core noir", "Noise", "noirish", "The four tests", "noir score")
	for _, name := range b.Destinations() {
		if slices.Contains([]string{"about.html", "method.html", "paper.html", "map.html", "mine.html", "compare.html", address.FilmIndex, address.NotFound}, name) {
			continue
		}
		if len(b.Open(t, name).All(`main a[href*="about.html#"]`)) == 0 {
			t.Errorf("%s does not lead to the glossary", name)
		}
	}
}
