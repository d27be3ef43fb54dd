package render

import (
	"context"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	embedded "github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A built is a site in memory.
type built struct {
	*atlas.Atlas
	files    map[string][]byte
	warnings []string
}

func tryRender(a *atlas.Atlas, opts Options) (b *built, err error) {
	if opts.ECharts.URL == "" {
		opts.ECharts = echarts.Library{Script: []byte("// ECharts")}
	}
	b = &built{Atlas: a, files: map[string][]byte{}}
	var mutex sync.Mutex
	b.warnings, err = Site(context.Background(), a, opts, func(name string, data []byte) error {
		mutex.Lock()
		defer mutex.Unlock()
		if _, taken := b.files[name]; taken {
			return fmt.Errorf("%s is written twice", name)
		}
		b.files[name] = append([]byte{}, data...)
		return nil
	})
	return b, err
}

// must is for what tests share, which has no test of its own to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func rendered(t *testing.T, a *atlas.Atlas, opts Options) *built {
	t.Helper()
	b, err := tryRender(a, opts)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func sampleData() *dataset.Dataset {
	films := textfile.InFS(embedded.FS, "sample/films.csv")
	return must(dataset.Load(context.Background(), dataset.Sources{
		Movies: films, Links: films, Facts: films, MoreTags: []textfile.Source{textfile.InFS(embedded.FS, "sample/tags.csv")},
	}))
}

// sample has every fifth film on a list to evaluate against.
var sample = sync.OnceValue(func() *built {
	settings := atlas.Settings{Rules: vocabulary.Rules{MinUsers: 1, MinFilms: 3}, MinTags: 5, SplitYear: 1960}
	a := must(atlas.Build(sampleData(), settings))
	return must(tryRender(a, Options{Sample: true, List: everyFifth(a)}))
})

func everyFifth(a *atlas.Atlas) *atlas.List {
	var ids []dataset.ID
	for i := 0; i < len(a.Films); i += 5 {
		ids = append(ids, a.Films[i].ID)
	}
	return &atlas.List{Name: "fifths.csv", Entries: len(ids), Evaluation: must(a.Evaluate(ids))}
}

// madeUpData has 60 films, tt0000001 and on. The first 20 are labelled, and the next 20 are tagged like them.
// more gives each film further tags.
func madeUpData(genre string, more func(film int) []string) *dataset.Dataset {
	table := "imdb_id,tag,title,year,genres\n"
	for i := range 60 {
		tags := []string{"rain", fmt.Sprint("alley", i%4), fmt.Sprint("hat", i%3), fmt.Sprint("gun", i%5)}
		if i >= 40 {
			tags = []string{"tea", fmt.Sprint("cake", i%4)}
		}
		if more != nil {
			tags = append(tags, more(i)...)
		}
		for _, tag := range tags {
			table += fmt.Sprintf("tt%07d,%s,Reel %d,%d,%s\n", i+1, tag, i+1, 1940+i%4*10, []string{genre, "Comedy", "Comedy"}[i/20])
		}
	}
	source := textfile.InFS(folderOf(map[string]string{"tags.csv": table}).FS, "tags.csv")
	return must(dataset.Load(context.Background(), dataset.Sources{MoreTags: []textfile.Source{source}, Genre: genre}))
}

func madeUpSettings(distance float64) atlas.Settings {
	theta := classify.Theta{2, distance, distance, distance}
	return atlas.Settings{Rules: vocabulary.Rules{MinUsers: 1, MinFilms: 1}, MinTags: 2, SplitYear: 1960, Theta: &theta}
}

func madeUp(genre string, more func(film int) []string) *atlas.Atlas {
	return must(atlas.Build(madeUpData(genre, more), madeUpSettings(0.45)))
}

var tiny = sync.OnceValue(func() *atlas.Atlas { return madeUp("Film-Noir", nil) })

func folderOf(files map[string]string) Folder {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return Folder{Name: "mine", FS: fsys}
}

func (b *built) pages() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(b.files)), func(name string) bool { return path.Ext(name) != ".html" })
}

// A parsed is a page to query by CSS selectors.
type parsed struct {
	t    *testing.T
	name string
	root *html.Node
}

func (b *built) open(t *testing.T, name string) parsed {
	t.Helper()
	data, found := b.files[name]
	if !found {
		t.Fatalf("the site has no %s", name)
	}
	return parsed{t, name, must(html.Parse(strings.NewReader(string(data))))}
}

func (p parsed) all(selector string) []*html.Node {
	return cascadia.QueryAll(p.root, cascadia.MustCompile(selector))
}

// texts gives the text of each of the selector's elements, with single spaces.
func (p parsed) texts(selector string) (texts []string) {
	for _, element := range p.all(selector) {
		var text strings.Builder
		for node := range element.Descendants() {
			if node.Type == html.TextNode {
				text.WriteString(node.Data)
			}
		}
		texts = append(texts, strings.Join(strings.Fields(text.String()), " "))
	}
	return texts
}

func (p parsed) attributes(selector, name string) (values []string) {
	for _, element := range p.all(selector) {
		for _, attribute := range element.Attr {
			if attribute.Key == name {
				values = append(values, attribute.Val)
			}
		}
	}
	return values
}

func (p parsed) wantTexts(selector string, want ...string) {
	p.t.Helper()
	if got := p.texts(selector); !slices.Equal(got, want) {
		p.t.Errorf("%s: %s reads %q, want %q", p.name, selector, got, want)
	}
}

func (p parsed) wantAttributes(selector, name string, want ...string) {
	p.t.Helper()
	if got := p.attributes(selector, name); !slices.Equal(got, want) {
		p.t.Errorf("%s: %s has the %s %q, want %q", p.name, selector, name, got, want)
	}
}

func (p parsed) says(selector, part string) bool {
	return strings.Contains(strings.Join(p.texts(selector), " "), part)
}

func (p parsed) wantSaid(selector string, parts ...string) {
	p.t.Helper()
	for _, part := range parts {
		if !p.says(selector, part) {
			p.t.Errorf("%s: %s does not say %q, but %.400q", p.name, selector, part, strings.Join(p.texts(selector), " "))
		}
	}
}

// section selects within the section that has the heading.
func section(heading string) string { return fmt.Sprintf("section:has(h2:contains(%q)) ", heading) }

func (b *built) hrefs(root string, films []int32) (hrefs []string) {
	for _, film := range films {
		hrefs = append(hrefs, root+filmPath(&b.Films[film]))
	}
	return hrefs
}
