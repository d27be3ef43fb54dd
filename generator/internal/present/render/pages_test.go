package render

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/paper"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

func TestEverySamplePageSaysModelLabelled(t *testing.T) {
	b := sample()
	for _, name := range b.pages() {
		b.open(t, name).wantSaid(".sample", "model-labelled", "noiratlas build --movielens")
	}
	rendered(t, tiny(), Options{}).open(t, "index.html").wantTexts(".sample")
}

func TestHomeAndDiscoveries(t *testing.T) {
	b := sample()
	found := b.Discoveries()
	if len(found) == 0 {
		t.Fatal("the sample has no discoveries")
	}
	home := b.open(t, "index.html")
	home.wantTexts(".figures b", phrase.Number(len(b.Films)), phrase.Number(len(b.Groups)), phrase.Number(b.Labelled()), phrase.Number(len(b.ByStatus[classify.Noirish])))
	home.wantAttributes("section:first-of-type .cards a", "href", b.hrefs(top, ranking.First(found, homeCards))...)

	decades, countries := map[int][]int32{}, map[string][]int32{}
	for _, film := range found {
		f := &b.Films[film]
		decades[f.Year/10*10] = append(decades[f.Year/10*10], film)
		for _, country := range f.Countries {
			countries[country] = append(countries[country], film)
		}
	}
	p := b.open(t, "discoveries.html")
	p.wantSaid(".lead", phrase.Count(len(found), "film"))
	for decade, films := range decades {
		p.wantAttributes(fmt.Sprintf("#decade-%d a", decade), "href", b.hrefs(top, films)...)
	}
	for country, films := range countries {
		p.wantAttributes("#country-"+slugOf(country)+" a", "href", b.hrefs(top, films)...)
	}
}

func TestErasAgreeWithACountOfTags(t *testing.T) {
	b := sample()
	var frequencies [2]map[string]int
	frequencies[0], frequencies[1] = map[string]int{}, map[string]int{}
	decades := map[int]int{}
	for _, film := range b.Members {
		f := &b.Films[film]
		decades[f.Year/10*10]++
		for _, tag := range f.Tags {
			frequencies[min(f.Year/1960, 1)][b.Groups[b.Tags[tag.Tag].Group].Name]++
		}
	}
	p, eras := b.open(t, eraIndex), b.Eras(1960)
	for i, groups := range [][]int32{eras.TopBefore, eras.TopAfter, eras.OnlyAfter} {
		var names, counts []string
		for _, group := range groups {
			name := b.Groups[group].Name
			names, counts = append(names, name), append(counts, strconv.Itoa(frequencies[min(i, 1)][name]))
		}
		table := fmt.Sprintf(".trio table:nth-child(%d) tbody ", i+1)
		p.wantTexts(table+"a", names...)
		p.wantTexts(table+"td", counts...)
	}
	for decade, films := range decades {
		b.open(t, decadePath(decade)).wantTexts(".columns .current b", strconv.Itoa(films))
	}
}

func TestADecadesCountriesAreItsOwn(t *testing.T) {
	b := sample()
	for _, decade := range b.Decades() {
		films := b.Period(func(year int) bool { return atlas.Decade(year) == decade }).Films
		best := b.open(t, decadePath(decade)).attributes(".countries td a", "href")
		if len(best) == 0 || slices.ContainsFunc(best, func(href string) bool { return !slices.Contains(b.hrefs(up, films), href) }) {
			t.Errorf("the countries of the %ds lead to %q", decade, best)
		}
	}
}

func TestPeakTextNamesTies(t *testing.T) {
	for want, years := range map[string][][2]int{
		"The peak is 1941, with 3 films.":                 {{1, 0}, {1, 2}, {0, 2}},
		"The peaks are 1940 and 1942, with 2 films each.": {{2, 0}, {0, 1}, {1, 1}},
		"No year has more than 1 film.":                   {{1, 0}, {0, 1}, {1, 0}, {0, 1}},
	} {
		if got := peakText(1940, years); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAGroupsTwoCoursesShareAScale(t *testing.T) {
	b, paths := sample(), newPaths(sample().Atlas)
	for group := range b.Groups {
		p := b.open(t, paths.cluster(int32(group)))
		shares, heights := p.texts(".columns b"), p.attributes(".columns li", "style")
		var tallest []string
		for i, height := range heights {
			if height == "--w:100" {
				tallest = append(tallest, shares[i])
			}
		}
		if len(slices.Compact(tallest)) != 1 {
			t.Errorf("%s draws %q at full height", p.name, tallest)
		}
	}
}

// The glossary must outlast a user's own about and method pages.
func TestPagesLeadToTheGlossary(t *testing.T) {
	b := rendered(t, sample().Atlas, Options{Content: folderOf(map[string]string{"about.md": "# Mine\n\n## Glossary", "method.md": "# Mine"})})
	b.checkLinks(t)
	b.open(t, "about.html").wantSaid("#glossary dt", "Core noir", "Noise", "noirish", "The four tests", "noir score")
	for _, name := range b.pages() {
		if slices.Contains([]string{"about.html", "method.html", "paper.html", "map.html", filmIndex, notFoundPage}, name) {
			continue
		}
		if len(b.open(t, name).all(`main a[href*="about.html#"]`)) == 0 {
			t.Errorf("%s does not lead to the glossary", name)
		}
	}
}

func TestClusterPages(t *testing.T) {
	b, paths := sample(), newPaths(sample().Atlas)
	for i, g := range b.Groups {
		p := b.open(t, paths.cluster(int32(i)))
		p.wantTexts("h1", g.Name)
		p.wantTexts(section("Its tags")+"tbody th", b.Labels(int32(i))...)
		p.wantSaid(".hero .kicker", fmt.Sprintf("on %d films", len(g.Films)))
		if subgraph := b.Subgraphs[g.Subgraph]; len(subgraph.Tags) > 1 {
			p.wantSaid(".subgraph figcaption", fmt.Sprintf("%.3f", max(0, subgraph.Modularity)))
		}
		graph := string(b.files[p.attributes("[data-graph]", "data-graph")[0]])
		if got, want := strings.Count(graph, `"category":`), len(b.Subgraphs[g.Subgraph].Tags); got != want {
			t.Errorf("%s draws %d tags, want %d", p.name, got, want)
		}
	}
}

func TestNotProvedIsSaidWhereItApplies(t *testing.T) {
	a := madeUp("Film-Noir", nil)
	a.Subgraphs[0].Proved = false
	b, paths := rendered(t, a, Options{}), newPaths(a)
	for i, g := range a.Groups {
		if p := b.open(t, paths.cluster(int32(i))); p.says("figcaption", "Not proved") != (g.Subgraph == 0) {
			t.Errorf("%s, of subgraph %d, says %q", p.name, g.Subgraph, p.texts(".subgraph figcaption"))
		}
	}
	b.open(t, clusterIndex).wantTexts("#subgraphs small", "not proved")
	b.open(t, "method.html").wantSaid(".prose", "Not proved", "“"+a.SubgraphName(0)+"”")
	sample().open(t, "method.html").wantSaid(".prose", "Every split in this build is proved")
}

func TestListingsHoldEveryFilmOnce(t *testing.T) {
	b := sample()
	for _, kind := range []string{"letter", "year"} {
		var listed []string
		for _, name := range b.pages() {
			if strings.HasPrefix(name, "films/"+kind+"-") {
				listed = append(listed, b.open(t, name).attributes(".films a", "href")...)
			}
		}
		if slices.Sort(listed); !slices.Equal(listed, slices.Sorted(slices.Values(b.hrefs(up, b.ByScore)))) {
			t.Errorf("the listings by %s have %d entries for %d films", kind, len(listed), len(b.Films))
		}
	}
}

func TestPaperPageMarksDifferences(t *testing.T) {
	a := *tiny()
	a.Source.Titles, a.Source.Films, a.Source.Narrative = paper.Titles, paper.Films*101/100, paper.Narrative/2
	a.Theta[0] = classify.PaperTheta[0]
	p := rendered(t, &a, Options{}).open(t, "paper.html")
	for row, want := range map[string]mark{
		"Titles": same, "Films": {"close", "+1%"}, "Narrative films": differs("−50%"),
		"Limit: distance ratio": same, "Limit: nearest": differs("differs"), "Split year": same,
	} {
		p.wantTexts(fmt.Sprintf("tr:has(th:matches(^%s$)) .mark.%s", row, want.Kind), want.Text)
	}
	p.wantSaid(".lead", "matches 2 to within 2%", "it accepts none")
	p.wantTexts(".examples .mark", slices.Repeat([]string{"not in this build"}, len(paper.Examples))...)

	b := sample()
	p = b.open(t, "paper.html")
	for i, example := range paper.Examples {
		if film, found := b.Find(example.ID); found {
			f, row := &b.Films[film], fmt.Sprintf(".examples tbody tr:nth-child(%d) ", i+1)
			if p.says(row+"td:nth-child(2) .mark", "same") != (f.Status == classify.Noirish) ||
				p.says(row+"td:nth-child(4) .mark", "same") != (b.Films[f.Match.Film[0]].ID == example.Nearest.ID) {
				t.Errorf("%s is marked %q", f.Title, p.texts(row+".mark"))
			}
		}
	}
}

func TestEvaluationPage(t *testing.T) {
	b := sample()
	p, scope := b.open(t, "evaluation.html"), everyFifth(b.Atlas).Evaluation.Scopes[0]
	var precisions []string
	for _, report := range scope.Reports {
		e := report.AveragePrecision
		precisions = append(precisions, fmt.Sprintf("%.2f %.2f–%.2f", e.Value, e.Low, e.High))
	}
	p.wantTexts("section:nth-of-type(2) tbody td:nth-child(2)", precisions...)
	if got := len(p.all(".plot .lit")); got != len(scope.Reports) {
		t.Errorf("%d curves for %d rankings", got, len(scope.Reports))
	}
	for _, href := range p.attributes(section("ours alone")+"a", "href") {
		film, _ := b.Find(must(dataset.ParseID(strings.TrimSuffix(strings.TrimPrefix(href, "films/"), ".html"))))
		if f := &b.Films[film]; film%5 == 0 || f.Status != classify.Noirish || f.Score < atlas.HighScore {
			t.Errorf("%s is not ours alone", f.Title)
		}
	}
	if rendered(t, tiny(), Options{}).files["evaluation.html"] != nil {
		t.Error("there is an evaluation without a list")
	}
}

func TestAboutPage(t *testing.T) {
	const notice = "forbid redistribution"
	a := *tiny()
	a.Settings.Seed, a.Source.LabelledByIMDb = 77, true
	a.Source.Inputs = []dataset.Input{{Role: "tags", Name: "tags.csv", SHA256: "abc123"}, {Role: "imdb", Name: "title.basics.tsv.gz", SHA256: "def456"}}
	p := rendered(t, &a, Options{
		Data:    download.Edition{Used: true, Name: "ml-25m", Terms: "The set’s own terms.", Restricted: true},
		Content: folderOf(map[string]string{"about.md": "# Mine\n\nOnly this."}),
	}).open(t, "about.html")
	p.wantSaid("#sources", "MovieLens (ml-25m)", "Harper", "The set’s own terms.", notice, "ml-32m", "Information courtesy of IMDb")
	p.wantTexts("#build table:first-child td", "Film-Noir", "1", "1", "2", "2.00, 0.45, 0.45, 0.45", "77", "1960")
	p.wantTexts("#build table:last-child td", "abc123", "def456")

	b := rendered(t, tiny(), Options{Data: download.Edition{Used: true, Name: "ml-32m"}})
	p = b.open(t, "about.html")
	p.wantSaid("#sources", "No file of IMDb’s went into this build")
	if p.says("#sources", notice) || p.says("#sources", "courtesy") {
		t.Errorf("a free set without IMDb has the terms %q", p.texts("#sources"))
	}
	b.open(t, "method.html").wantSaid(".prose", "made without IMDb’s file")
	b.open(t, "films/tt0000001.html").wantSaid(".lead", "The catalogue labels it noir")
}

var (
	// What may say "noir" in any genre: the paper, the product, and the names of exports.
	noirByRight   = regexp.MustCompile(`Identifying Films with Noir Characteristics|devised for film noir|Noir Atlas|noiratlas|noirish(-view)?\.csv`)
	noirInContext = regexp.MustCompile(`(?i).{0,40}noir.{0,40}`)
	// A string of a script that is a single word is a key, and not for reading.
	scriptPhrase = regexp.MustCompile("\"[^\"\n]*\"|`[^`]*`")
)

func TestAnotherGenreNeverSaysNoir(t *testing.T) {
	a := madeUp("Western", nil)
	b := rendered(t, a, Options{List: everyFifth(a)})
	b.open(t, "index.html").wantTexts("h1", "Is it a western film?")
	check := func(name, text string) {
		if found := noirInContext.FindString(noirByRight.ReplaceAllString(text, "")); found != "" {
			t.Errorf("%s says %q", name, found)
		}
	}
	for _, name := range b.pages() {
		p := b.open(t, name)
		for node := range p.root.Descendants() {
			if node.Type == html.TextNode && node.Parent.Data != "script" {
				check(name, node.Data)
			}
		}
		for _, attribute := range []string{"aria-label", "title", "placeholder", "content", "alt"} {
			check(name, strings.Join(p.attributes("*", attribute), "\n"))
		}
	}
	interpolation := regexp.MustCompile(`\$\{[^}]*\}`)
	for name, data := range b.files {
		if !strings.HasSuffix(name, ".js") {
			continue
		}
		for _, phrase := range scriptPhrase.FindAllString(string(data), -1) {
			if phrase = interpolation.ReplaceAllString(phrase, ""); strings.Contains(phrase, " ") || strings.Contains(phrase, "Noir") {
				check(name, phrase)
			}
		}
	}
}
