package export

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
)

// format changes only if a key of the summary or a column changes its meaning.
const format = 1

type summary struct {
	Format          int                 `json:"format"`
	Stems           int                 `json:"stems"`
	Films           int                 `json:"films"`
	Tags            int                 `json:"tags"`
	Subgraphs       int                 `json:"subgraphs"`
	LargestSubgraph int                 `json:"largest_subgraph"`
	Groups          int                 `json:"groups"`
	NotProved       []notProved         `json:"not_proved"`
	Theta           classify.Theta      `json:"theta"`
	Status          map[string]int      `json:"status"`
	Answers         map[string]int      `json:"answers"`
	Eras            map[string][]eraRow `json:"eras"`
	Steps           steps               `json:"steps"`
	NoiseCutoff     float64             `json:"noise_cutoff"`
	CrossValidation *crossValidation    `json:"cross_validation"`
	Settings        settings            `json:"settings"`
	Inputs          []input             `json:"inputs"`
}

type notProved struct {
	Subgraph int    `json:"subgraph"`
	Name     string `json:"name"`
	Tags     int    `json:"tags"`
}

type eraRow struct {
	Frequency int    `json:"frequency"`
	Tags      string `json:"tags"`
}

type steps struct {
	Titles        int `json:"titles"`
	CorrectedIDs  int `json:"corrected_ids"`
	MergedTitles  int `json:"merged_titles"`
	UnknownIDs    int `json:"unknown_ids"`
	Films         int `json:"films"`
	Narrative     int `json:"narrative_films"`
	Tagged        int `json:"tagged_films"`
	Applications  int `json:"tag_applications"`
	Stems         int `json:"stems"`
	CommonStems   int `json:"common_stems"`
	CommonTags    int `json:"common_tags"`
	DroppedTags   int `json:"dropped_tags"`
	KeptTags      int `json:"kept_tags"`
	AnalysedFilms int `json:"analysed_films"`
	Labelled      int `json:"labelled_films"`
}

type crossValidation struct {
	Folds       int            `json:"folds"`
	Repeats     int            `json:"repeats"`
	CoarseTheta classify.Theta `json:"coarse_theta"`
	CoarseVotes int            `json:"coarse_votes"`
	FineVotes   int            `json:"fine_votes"`
	TPR         float64        `json:"tpr"`
	TNR         float64        `json:"tnr"`
}

type settings struct {
	Genre          string          `json:"genre"`
	LabelledByIMDb bool            `json:"labelled_by_imdb"`
	MinUsers       int             `json:"min_users"`
	MinFilms       int             `json:"min_films"`
	MinTags        int             `json:"min_tags"`
	Theta          *classify.Theta `json:"theta"`
	Seed           uint64          `json:"seed"`
	SplitYear      int             `json:"split_year"`
	Answer         string          `json:"answer"`
}

type input struct {
	Role   string `json:"role"`
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

func summaryJSON(a *Build) ([]byte, error) {
	source, set, eras := a.Source, a.Settings, a.Eras(a.Settings.SplitYear)
	s := summary{
		Format: format, Stems: source.Stems, Films: len(a.Analysed), Tags: len(a.Tags), Subgraphs: len(a.Subgraphs),
		LargestSubgraph: a.LargestSubgraph(), Groups: len(a.Groups), NotProved: []notProved{},
		Theta: a.Theta, Status: map[string]int{}, Answers: map[string]int{}, NoiseCutoff: a.Cutoff,
		Eras: map[string][]eraRow{
			"before":     eraRows(a.Atlas, eras.TopBefore, eras.Before),
			"after":      eraRows(a.Atlas, eras.TopAfter, eras.After),
			"only_after": eraRows(a.Atlas, eras.OnlyAfter, eras.After),
		},
		Steps: steps{
			Titles: source.Titles, CorrectedIDs: source.Corrected, MergedTitles: source.Merged, UnknownIDs: len(source.Unknown),
			Films: source.Films, Narrative: source.Narrative, Tagged: source.Tagged, Applications: source.Uses,
			Stems: source.Stems, CommonStems: source.CommonStems, CommonTags: len(a.Tags) + len(a.Dropped),
			DroppedTags: len(a.Dropped), KeptTags: len(a.Tags), AnalysedFilms: len(a.Analysed), Labelled: a.Labelled(),
		},
		Settings: settings{
			Genre: source.Genre, LabelledByIMDb: source.LabelledByIMDb, MinUsers: set.MinUsers, MinFilms: set.MinFilms,
			MinTags: set.MinTags, Theta: set.Theta, Seed: set.Seed, SplitYear: set.SplitYear, Answer: "atlas",
		},
	}
	if set.PaperAnswers {
		s.Settings.Answer = "paper"
	}
	for answer := range score.Canon + 1 {
		s.Answers[answer.String()] = len(a.Answering(answer))
	}
	for _, status := range classify.Statuses {
		s.Status[status.String()] = len(a.ByStatus[status])
	}
	for i, subgraph := range a.Subgraphs {
		if !subgraph.Proved {
			s.NotProved = append(s.NotProved, notProved{i, a.SubgraphName(i), len(subgraph.Tags)})
		}
	}
	if t := a.Tuning; t != nil {
		s.CrossValidation = &crossValidation{
			Folds: classify.Folds, Repeats: classify.Repeats, CoarseTheta: t.Coarse.Votes[0].Theta,
			CoarseVotes: t.Coarse.Votes[0].Count, FineVotes: t.Fine.Votes[0].Count,
			TPR: t.Rates.TruePositive, TNR: t.Rates.TrueNegative,
		}
	}
	for _, in := range source.Inputs {
		s.Inputs = append(s.Inputs, input{in.Role, in.Name, in.SHA256})
	}
	return indented(s)
}

func indented(value any) ([]byte, error) {
	data, err := json.MarshalIndent(value, "", " ")
	return append(data, '\n'), err
}

func eraRows(a *atlas.Atlas, groups []int32, period *atlas.Period) []eraRow {
	rows := []eraRow{}
	for _, group := range groups {
		var labels []string
		for _, tag := range slices.Sorted(slices.Values(a.Groups[group].Tags)) {
			labels = append(labels, a.Tags[tag].Label)
		}
		rows = append(rows, eraRow{period.Frequency[group], strings.Join(labels, ", ")})
	}
	return rows
}
