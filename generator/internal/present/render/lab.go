package render

import (
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/lab"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

type labView struct {
	Judged, Accepted, Core, Tags, Theta string

	Sliders  []labSlider
	Shifts   []string
	Rows     []labRow
	Examples []card
	Setup    labSetup
}

type labSlider struct {
	Name, About           string
	Value, From, To, Step string
}

// A labRow holds the counts at one limit on the ratio.
type labRow struct {
	Ratio  string
	Counts []link
}

// labSetup is for the scripts. It holds all that depends on the thresholds, so that their data files do not.
type labSetup struct {
	Theta     classify.Theta `json:"theta"`
	Paper     classify.Theta `json:"paper"`
	Exacts    []lab.Exact    `json:"exacts"`
	MinTags   int            `json:"minTags"`
	Shards    int            `json:"shards"`
	TestNames []string       `json:"testNames"`
	Words     *atlas.Words   `json:"words"`
}

func (s *site) labPages() []job {
	return []job{
		s.labPage,
		s.labShards,
		func() error { return s.writeData("lab/model.js", lab.NewModel(s.Atlas, s.paths.groups)) },
	}
}

func (s *site) labShards() error {
	for i, shard := range lab.Shards(s.Atlas) {
		if err := s.writeData(fmt.Sprintf("lab/films-%d.js", i), shard); err != nil {
			return err
		}
	}
	return nil
}

func (s *site) labPage() error {
	judged, w := lab.NewJudged(s.Atlas), &s.Words
	if err := s.writeData("lab/judged.js", judged); err != nil {
		return err
	}
	view := &labView{
		Judged:   phrase.Count(len(judged.IDs), "film"),
		Accepted: phrase.Number(len(s.ByStatus[classify.Noirish])),
		Core:     phrase.Count(len(s.ByStatus[classify.Core]), "core "+w.One, "core "+w.Many),
		Tags:     phrase.Count(len(s.Tags), "tag"),
		Examples: s.labExamples(),
		Setup: labSetup{
			Theta: s.Theta, Paper: classify.PaperTheta, Exacts: judged.Exacts(s.Theta),
			MinTags: s.Settings.MinTags, Shards: lab.ShardCount(s.Atlas), TestNames: atlas.TestNames[:], Words: w,
		},
	}
	about := [...]string{
		"against the core’s own spacing",
		"distance to the nearest core " + w.One,
		"distance to the second",
		"distance to the third",
	}
	var limits []string
	for i, span := range judged.Spans() {
		limits = append(limits, limit(s.Theta[i]))
		view.Sliders = append(view.Sliders, labSlider{atlas.TestNames[i], about[i], limits[i], limit(span.From), limit(span.To), limit(span.Step)})
	}
	view.Theta = strings.Join(limits, ",")
	view.Shifts, view.Rows = s.labTable(judged)
	return s.emit(page{
		path: "lab.html", kind: "lab", title: "The lab",
		description: "Move the four thresholds and see which films are " + w.Like + ", or pick tags and get the verdict on a film of your own.",
		assets:      "lab.css lab-method.js lab-parts.js lab-sliders.js lab-thresholds.js lab-picker.js lab-verdict.js lab-film.js lab.js",
	}, view)
}

// labTable counts the films accepted around the build's thresholds, for readers without scripts.
func (s *site) labTable(judged *lab.Judged) (heads []string, rows []labRow) {
	var shifts []float64
	for _, by := range []float64{-0.04, -0.02, 0, 0.02, 0.04} {
		if _, valid := lab.Shift(s.Theta, 0, by); valid {
			shifts = append(shifts, by)
			heads = append(heads, strings.NewReplacer("-", "−", "+0.00", "none").Replace(fmt.Sprintf("%+.2f", by)))
		}
	}
	for _, ratioBy := range []float64{-0.2, -0.1, 0, 0.1, 0.2} {
		theta, valid := lab.Shift(s.Theta, ratioBy, 0)
		if !valid {
			continue
		}
		row := labRow{Ratio: limit(theta[0])}
		for _, by := range shifts {
			moved, _ := lab.Shift(theta, 0, by)
			row.Counts = append(row.Counts, link{Text: phrase.Number(judged.Accepted(moved)), Current: moved == s.Theta})
		}
		rows = append(rows, row)
	}
	return heads, rows
}

// labExamples offers the most richly tagged of the highest scoring films of four kinds, to start from.
func (s *site) labExamples() []card {
	const shortlist = 12
	var films []int32
	for _, isOfKind := range []func(*atlas.Film) bool{
		func(f *atlas.Film) bool { return f.Status == classify.Core },
		func(f *atlas.Film) bool { return f.Status == classify.Noirish },
		s.NearMiss,
		func(f *atlas.Film) bool { return f.Status == classify.Rejected && !s.NearMiss(f) },
	} {
		if best := ranking.First(s.where(s.ByScore, isOfKind), shortlist); len(best) > 0 {
			films = append(films, slices.MaxFunc(best, func(x, y int32) int { return len(s.Films[x].Tags) - len(s.Films[y].Tags) }))
		}
	}
	cards := s.cards(top, films)
	for i, film := range films {
		f := &s.Films[film]
		cards[i].Href = "lab.html#film=" + f.ID.String()
		cards[i].Details = strings.Join(append(yearOf(f), s.Verdict(f)), " · ")
	}
	return cards
}
