package film_test

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/keywords"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestAFilmsPageGivesOneAnswer(t *testing.T) {
	b, met := sitetest.Sample(), map[score.Answer]bool{}
	termOfArt := regexp.MustCompile(`noirish|\bcore\b|\bnoise\b|distance|ratio\b|resample`)
	for i := range b.Films {
		f := &b.Films[i]
		p := b.Open(t, address.Film(f))
		met[f.Answer] = true
		p.WantTexts("h1", f.Title)
		p.WantAttributes("[data-answer]", "data-answer", f.Answer.String())
		p.WantTexts("[data-answer]", b.Stamp(f.Answer)+" "+b.Why(f).String())
		if found := termOfArt.FindString(strings.Join(p.Texts(".hero, #evidence header"), " ")); found != "" {
			t.Errorf("%s opens with the word %q", p.Name, found)
		}
		if shown := p.Texts(".dial b"); f.Labelled && shown != nil || f.Answer == score.Yes && !slices.Equal(shown, []string{strconv.Itoa(int(f.Score))}) {
			t.Errorf("%s is %v at %v, and shows the score %q", p.Name, f.Answer, f.Score, shown)
		}
		for _, href := range p.Attributes(".kindred a, .kin cite a", "href") {
			other, _ := b.Find(sitetest.Must(dataset.ParseID(strings.TrimSuffix(href, ".html"))))
			if !b.Films[other].Accepted() || int(other) == i {
				t.Errorf("%s suggests %s, whose answer is %v", p.Name, href, b.Films[other].Answer)
			}
		}
		if style, found := b.StyleOf(int32(i)); found {
			p.WantAttributes(".kin span > a", "href", address.Up+style.Href)
		}
		p.WantAttributes(".yours", "data-film", f.ID.String())
		for _, against := range p.Texts("#evidence .cold li") {
			if slices.ContainsFunc(b.Signs(f, 3), func(sign string) bool { return against == sign+" tag" || against == sign+" keyword" }) {
				t.Errorf("%s gives %q both as a mark and against", p.Name, against)
			}
		}
		var movie map[string]any
		if err := json.Unmarshal([]byte(p.Texts(`[type="application/ld+json"]`)[0]), &movie); err != nil || movie["@type"] != "Movie" || movie["name"] != f.Title {
			t.Errorf("%s has the data %v, %v", p.Name, movie, err)
		}
	}
	if len(met) < 4 {
		t.Errorf("the sample has only the answers %v", met)
	}
}

func TestThePapersTestIsWhole(t *testing.T) {
	b, met := sitetest.Sample(), map[string]bool{}
	for _, film := range b.Analysed {
		f := &b.Films[film]
		p := b.Open(t, address.Film(f))
		met[b.Verdict(f)] = true
		p.WantTexts("#paper .verdict", b.Verdict(f)+" "+b.Sentence(f).String())
		for _, tag := range f.Tags {
			p.WantSaid("#paper .many", b.TagSpelling(f, tag.Tag))
		}
		if nearest := p.Attributes(".nearest h4 a", "href"); len(nearest) > 0 || f.Match.Related() {
			for j, core := range f.Match.Film[:max(1, len(nearest))] {
				p.WantAttributes(fmt.Sprintf(".nearest > li:nth-child(%d) h4 a", j+1), "href", b.Films[core].ID.String()+".html")
			}
			p.WantSaid(".nearest > li:first-child > p", fmt.Sprintf("%.3f", f.Match.Distance[0]))
		}
		disagree := f.Judged() && (f.Status == classify.Noirish) != f.Accepted()
		if p.Says("#paper .aside", "The atlas") != disagree {
			t.Errorf("%s is %s and %v, but its aside is %q", p.Name, f.Status, f.Answer, p.Texts("#paper .aside"))
		}
		met["disagreement"] = met["disagreement"] || disagree
		switch {
		case f.Judged():
			checkFourTests(p, b.Atlas, f)
		case f.Status == classify.TooFewTags:
			p.WantTexts(".tests li")
		}
	}
	for _, kind := range []string{"Core noir", "Labelled noir", "Noirish", "Not noirish", "Near miss", "Too few tags", "disagreement"} {
		if !met[kind] {
			t.Errorf("the sample has no case of %q", kind)
		}
	}
}

func TestThePaperCanAnswer(t *testing.T) {
	settings := sitetest.Sample().Settings
	settings.PaperAnswers = true
	b := sitetest.Render(t, sitetest.Must(atlas.Build(sitetest.SampleInput(), settings)), sitetest.Options{})
	answers := map[string]string{"core": "canon", "noise": "canon", "noirish": "yes", "rejected": "no", "too-few-tags": "unknown"}
	for i := range b.Films {
		p := b.Open(t, address.Film(&b.Films[i]))
		p.WantAttributes("[data-answer]", "data-answer", answers[b.Films[i].Status.String()])
		if p.Says("main", "noir score") {
			t.Fatalf("%s speaks of the score", p.Name)
		}
	}
	b.CheckWording(t)
}

func TestThinEvidenceAndOwnSpellings(t *testing.T) {
	data := sitetest.MadeUpData("Film-Noir", func(film int) []string { return []string{[]string{"animals", "animals", "anime"}[film%3]} })
	data.Films = append(data.Films,
		dataset.Film{ID: 61, Title: "One Keyword"}, dataset.Film{ID: 62, Title: "Only Labelled", Labelled: true}, dataset.Film{ID: 63, Title: "Nothing"})
	words := &keywords.Set{Spellings: []string{"rain"}, OfFilm: make([][]int32, len(data.Films)), FromTMDB: true}
	words.OfFilm[60] = []int32{0}
	b := sitetest.Render(t, sitetest.Must(atlas.Build(atlas.Input{Data: data, Keywords: words}, sitetest.MadeUpSettings(0.45))), sitetest.Options{})

	p := b.Open(t, "films/tt0000061.html")
	p.WantSaid("[data-answer]", "1 keyword")
	p.WantTexts(".said > *", "TMDB’s keywords", "rain")
	p.WantSaid("#paper", "no tag that is common enough")
	b.Open(t, "films/tt0000062.html").WantTexts("[data-answer=canon]", "Noir, in the canon The catalogue lists it as noir.")
	if b.Files["films/tt0000063.html"] != nil {
		t.Error("a film of which nothing is known has a page")
	}
	if p = b.Open(t, "films/tt0000003.html"); p.Says("main", "animals") || !p.Says("#paper .many", "anime") {
		t.Errorf("a film that is tagged anime reads %q", p.Texts("main"))
	}
	b.CheckLinks(t)
}

func checkFourTests(p sitetest.Page, a *atlas.Atlas, f *atlas.Film) {
	p.T.Helper()
	for i, value := range f.Match.Measures() {
		row, outcome, margin := fmt.Sprintf(".tests li:nth-child(%d)", i+1), "passes", ""
		if gap := math.Abs(value - a.Theta[i]); gap >= 0.001 && !math.IsInf(gap, 0) {
			margin = fmt.Sprintf("%.3f", gap)
		}
		if value >= a.Theta[i] {
			outcome = "fails"
			if a.NearMiss(f) {
				p.WantSaid("#paper .verdict", "only just misses", margin)
			}
		}
		p.WantSaid(row, wording.Measure(value), fmt.Sprintf("limit %.2f", a.Theta[i]), outcome+" by "+margin)
	}
	if failed := len(p.All(".tests .fails")); (failed == 0) != (f.Status == classify.Noirish) {
		p.T.Errorf("%s is %s, and fails %d tests", p.Name, f.Status, failed)
	}
	for i, rule := range classify.Rules {
		if p.Says(fmt.Sprintf(".rules span:nth-child(%d)", i+1), "accepts") != a.RuleAccepts(rule, f) {
			p.T.Errorf("%s misreports rule %d: %q", p.Name, i, p.Texts(".rules"))
		}
	}
}
