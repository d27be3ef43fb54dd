package era_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestErasAgreeWithACountOfTags(t *testing.T) {
	b := sitetest.Sample()
	var frequencies [2]map[string]int
	frequencies[0], frequencies[1] = map[string]int{}, map[string]int{}
	decades := map[int]int{}
	for _, film := range b.Accepted {
		decades[b.Films[film].Year/10*10]++
	}
	for _, film := range b.Members {
		f := &b.Films[film]
		for _, tag := range f.Tags {
			frequencies[min(f.Year/1960, 1)][b.Groups[b.Tags[tag.Tag].Group].Name]++
		}
	}
	p, eras := b.Open(t, address.EraIndex), b.Eras(1960)
	for i, groups := range [][]int32{eras.TopBefore, eras.TopAfter, eras.OnlyAfter} {
		var names, counts []string
		for _, group := range groups {
			name := b.Groups[group].Name
			names, counts = append(names, name), append(counts, strconv.Itoa(frequencies[min(i, 1)][name]))
		}
		table := fmt.Sprintf(".trio table:nth-child(%d) tbody ", i+1)
		p.WantTexts(table+"a", names...)
		p.WantTexts(table+"td", counts...)
	}
	for decade, films := range decades {
		b.Open(t, address.Decade(decade)).WantTexts(".columns .current b", strconv.Itoa(films))
	}
}

func TestADecadeShowsItsOwnAcceptedFilms(t *testing.T) {
	b := sitetest.Sample()
	for _, decade := range b.Decades() {
		films := b.Hrefs(address.Up, b.Where(b.Accepted, func(f *atlas.Film) bool { return atlas.Decade(f.Year) == decade }))
		p := b.Open(t, address.Decade(decade))
		if listed := p.Attributes("#films a", "href"); !slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(films))) {
			t.Errorf("%s lists %q, want %q", p.Name, listed, films)
		}
		offered := p.Attributes(".countries td a, .typical a, .cards a", "href")
		if len(offered) == 0 || slices.ContainsFunc(offered, func(href string) bool { return !slices.Contains(films, href) }) {
			t.Errorf("%s offers %q", p.Name, offered)
		}
	}
}

func TestADecadeOfThePaperAloneKeepsItsPage(t *testing.T) {
	a := sitetest.MadeUp("Film-Noir", nil)
	film := a.Members[len(a.Members)-1]
	a.Films[film].Year, a.Films[film].Answer = 2005, score.No
	a.Accepted = slices.DeleteFunc(slices.Clone(a.Accepted), func(other int32) bool { return other == film })
	p := sitetest.Render(t, a, sitetest.Options{}).Open(t, "eras/2000s.html")
	p.WantSaid(".lead", "has no noir from the 2000s")
	p.WantSaid("#paper", "rain")
	p.WantTexts("#films, #typical")
}

// planted has 160 labelled films and 320 others, half of each from 1970. All have as many tags, one of them from extra.
func planted(t *testing.T, extra func(labelled, late bool, n int) string) sitetest.Page {
	t.Helper()
	var table strings.Builder
	table.WriteString("imdb_id,tag,title,year,genres\n")
	for i := range 480 {
		labelled, n := i < 160, i/2
		genre, tags := "Comedy", []string{"tea", fmt.Sprint("cake", n%5), fmt.Sprint("lawn", n%7)}
		if labelled {
			genre, tags = "Film-Noir", []string{"rain", fmt.Sprint("alley", n%5), fmt.Sprint("hat", n%7)}
		}
		for _, tag := range append(tags, extra(labelled, i%2 == 1, n)) {
			fmt.Fprintf(&table, "tt%07d,%s,Reel %[1]d,%[3]d,%s\n", i+1, tag, 1950+i%2*20, genre)
		}
	}
	source := textfile.InFS(sitetest.Folder(map[string]string{"tags.csv": table.String()}).FS, "tags.csv")
	data := sitetest.Must(dataset.Load(t.Context(), dataset.Sources{MoreTags: []textfile.Source{source}}))
	b := sitetest.Render(t, sitetest.Must(atlas.Build(atlas.Input{Data: data}, sitetest.MadeUpSettings(0.45))), sitetest.Options{})
	return b.Open(t, address.EraIndex)
}

func TestTheHeadline(t *testing.T) {
	// "neon" is on a tenth of the films, and on seven tenths of those that rise.
	neon := func(rises func(labelled bool) bool) func(bool, bool, int) string {
		return func(labelled, late bool, n int) string {
			if n%10 == 0 || late && rises(labelled) && n%10 < 7 {
				return "neon"
			}
			return fmt.Sprint("prop", n%11)
		}
	}
	p := planted(t, neon(func(labelled bool) bool { return labelled }))
	p.WantSaid(".lead", "The clearest change is “neon”", "from 10% of noirs to 70%, while in other films it went from 10% to 10%", "marked by “rain”")
	p.WantTexts("#changes .clear th > a", "neon")

	p = planted(t, neon(func(bool) bool { return true }))
	p.WantSaid(".lead", "No change stands out")
	p.WantTexts("#changes .clear")

	p = planted(t, neon(func(labelled bool) bool { return !labelled }))
	if p.Says(".lead, #changes", "neon") {
		t.Errorf("a tag that rose only in other films is shown as a change: %q", p.Texts(".lead"))
	}
}
