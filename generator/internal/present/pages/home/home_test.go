package home_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestHomeFollowsTheAnswer(t *testing.T) {
	b := sitetest.Sample()
	p := b.Open(t, address.Home)
	p.WantTexts(".figures b", phrase.Number(len(b.Films)), phrase.Number(len(b.Accepted)), phrase.Number(len(b.Styles())), phrase.Number(len(b.Discoveries())))
	for selector, films := range map[string][]int32{
		".specimens .canon h3 a": b.Answering(score.Canon), ".specimens .yes h3 a": b.Answering(score.Yes), ".specimens .maybe h3 a": b.Answering(score.Maybe),
		".tiles p a": b.Accepted, ".cards a": b.Discoveries(), `main a[href^="films/tt"]`: b.Where(b.ByRank, (*atlas.Film).Plausible),
	} {
		shown, allowed := p.Attributes(selector, "href"), b.Hrefs(address.Top, films)
		if len(shown) == 0 || slices.ContainsFunc(shown, func(href string) bool { return !slices.Contains(allowed, href) }) {
			t.Errorf("%s leads to %q", selector, shown)
		}
	}
	for _, style := range b.Styles() {
		p.WantTexts(fmt.Sprintf("#styles a[href=%q]", style.Href), style.Name)
	}
	if term := regexp.MustCompile(`(?i)\b(noirish|core|noise|threshold|ratio|distance)s?\b`).FindString(strings.Join(p.Texts("main"), " ")); term != "" {
		t.Errorf("the page says %q", term)
	}
}

func TestSkylineCountsEachAcceptedFilmOnce(t *testing.T) {
	b := sitetest.Sample()
	var rows [][]any
	if err := json.Unmarshal([]byte(b.Open(t, address.Home).Attributes(".skyline", "data-rows")[0]), &rows); err != nil {
		t.Fatal(err)
	}
	total := 0.0
	for _, row := range rows[1:] {
		for column, answer := range []score.Answer{score.Canon, score.Yes} {
			films := b.Where(b.Answering(answer), func(f *atlas.Film) bool { return row[0] == float64(f.Year) })
			if total += float64(len(films)); row[1+column] != float64(len(films)) {
				t.Errorf("the row %v should count %d as %s", row, len(films), answer)
			}
		}
	}
	if total != float64(len(b.Accepted)) {
		t.Errorf("the rows count %v films of %d", total, len(b.Accepted))
	}
}

func TestNoScoreLeadsWhenThePaperAnswers(t *testing.T) {
	settings := sitetest.Sample().Settings
	settings.PaperAnswers = true
	b := sitetest.Render(t, sitetest.Must(atlas.Build(sitetest.SampleInput(), settings)), sitetest.Options{})
	for _, name := range []string{address.Home, address.Discoveries, address.Noirs, address.Paper, address.Listing("year", "1974")} {
		if p := b.Open(t, name); p.Says("main", "noir score") || p.Says("main", "out of 100") || len(p.All(".films b, .answer b")) > 0 {
			t.Errorf("%s shows a score", name)
		}
	}
	b.Open(t, address.List).WantAttributes(".unscored [aria-sort=ascending]", "data-key", "d3")
}
