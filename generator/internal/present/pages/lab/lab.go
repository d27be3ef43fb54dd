package lab

import (
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

type labView struct {
	Judged, Accepted, Core, Tags, Theta string

	Sliders  []labSlider
	Shifts   []string
	Rows     []labRow
	Examples []page.Card
	Setup    labSetup
}

type labSlider struct {
	Name, About           string
	Value, From, To, Step string
}

// A labRow holds the counts at one limit on the ratio.
type labRow struct {
	Ratio  string
	Counts []page.Link
}

// labSetup is for the scripts. It holds all that depends on the thresholds, so that their data files do not.
type labSetup struct {
	Theta     classify.Theta `json:"theta"`
	Paper     classify.Theta `json:"paper"`
	Exacts    []Exact        `json:"exacts"`
	MinTags   int            `json:"minTags"`
	Shards    int            `json:"shards"`
	TestNames []string       `json:"testNames"`
	Words     *wording.Words `json:"words"`

	Phrases    *wording.Phrases    `json:"phrases"`
	NearMiss   float64             `json:"nearMiss"`
	ShownBonds int                 `json:"shownBonds"`
	Gauges     []wording.GaugeSpan `json:"gauges"`
}

// Jobs writes the page, with the films that it judges.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Lab, write) }

// Data writes what the verdict on any set of tags needs.
func Data(k *page.Kit) []page.Job { return page.One(k, modelPath, writeModel) }

const modelPath = "lab/model.js"

func writeModel(k *page.Kit, w *page.Writer) error {
	for i, shard := range Shards(k.Atlas) {
		if err := w.Data(fmt.Sprintf("lab/films-%d.js", i), shard); err != nil {
			return err
		}
	}
	return w.Data(modelPath, NewModel(k.Atlas, k.Addresses.GroupSlugs))
}

func write(k *page.Kit, w *page.Writer) error {
	judged, words := NewJudged(k.Atlas), &k.Words
	if err := w.Data("lab/judged.js", judged); err != nil {
		return err
	}
	view := &labView{
		Judged:   phrase.Count(len(judged.IDs), "film"),
		Accepted: phrase.Number(len(k.ByStatus[classify.Noirish])),
		Core:     phrase.Count(len(k.ByStatus[classify.Core]), "core "+words.One, "core "+words.Many),
		Tags:     phrase.Count(len(k.Tags), "tag"),
		Examples: labExamples(k),
		Setup: labSetup{
			Theta: k.Theta, Paper: classify.PaperTheta, Exacts: judged.Exacts(k.Theta),
			MinTags: k.Settings.MinTags, Shards: ShardCount(k.Atlas), TestNames: wording.TestNames[:], Words: words,
			Phrases: &k.Phrases, NearMiss: atlas.NearMissMargin, ShownBonds: wording.ShownBonds, Gauges: wording.GaugeSpans[:],
		},
	}
	about := [...]string{
		"against the core’s own spacing",
		"distance to the nearest core " + words.One,
		"distance to the second",
		"distance to the third",
	}
	var limits []string
	for i, span := range judged.Spans() {
		limits = append(limits, wording.Limit(k.Theta[i]))
		view.Sliders = append(view.Sliders, labSlider{wording.TestNames[i], about[i], limits[i], wording.Limit(span.From), wording.Limit(span.To), wording.Limit(span.Step)})
	}
	view.Theta = strings.Join(limits, ",")
	view.Shifts, view.Rows = labTable(k, judged)
	return w.Page(page.Head{
		Section:     address.Paper,
		Title:       "The lab",
		Description: "Move the four thresholds and see which films are " + words.Like + ", or pick tags and get the verdict on a film of your own.",
		Assets:      "lab.css save-chart.css save-chart.js lab-method.js lab-parts.js lab-sliders.js lab-thresholds.js lab-picker.js lab-verdict.js lab-film.js lab-save.js lab.js",
	}, view)
}

// labTable counts the films accepted around the build's thresholds, for readers without scripts.
func labTable(k *page.Kit, judged *Judged) (heads []string, rows []labRow) {
	var shifts []float64
	for _, by := range []float64{-0.04, -0.02, 0, 0.02, 0.04} {
		if _, valid := Shift(k.Theta, 0, by); valid {
			shifts = append(shifts, by)
			heads = append(heads, shiftName(by))
		}
	}
	for _, ratioBy := range []float64{-0.2, -0.1, 0, 0.1, 0.2} {
		theta, valid := Shift(k.Theta, ratioBy, 0)
		if !valid {
			continue
		}
		row := labRow{Ratio: wording.Limit(theta[0])}
		for _, by := range shifts {
			moved, _ := Shift(theta, 0, by)
			row.Counts = append(row.Counts, page.Link{Text: phrase.Number(judged.Accepted(moved)), Current: moved == k.Theta})
		}
		rows = append(rows, row)
	}
	return heads, rows
}

func shiftName(by float64) string {
	switch {
	case by < 0:
		return "−" + phrase.Fixed(-by, 2)
	case by > 0:
		return "+" + phrase.Fixed(by, 2)
	}
	return "none"
}

// labExamples offers the most richly tagged of the highest scoring films of four kinds, to start from.
func labExamples(k *page.Kit) []page.Card {
	const shortlist = 12
	var films []int32
	for _, isOfKind := range []func(*atlas.Film) bool{
		func(f *atlas.Film) bool { return f.Status == classify.Core },
		func(f *atlas.Film) bool { return f.Status == classify.Noirish },
		k.NearMiss,
		func(f *atlas.Film) bool { return f.Status == classify.Rejected && !k.NearMiss(f) },
	} {
		if best := ranking.First(k.Where(k.ByRank, isOfKind), shortlist); len(best) > 0 {
			films = append(films, slices.MaxFunc(best, func(x, y int32) int { return len(k.Films[x].Tags) - len(k.Films[y].Tags) }))
		}
	}
	cards := k.Cards(address.Top, films)
	for i, film := range films {
		f := &k.Films[film]
		cards[i].Href = "lab.html#film=" + f.ID.String()
		cards[i].Details = strings.Join(append(page.YearOf(f), k.Verdict(f)), " · ")
	}
	return cards
}
