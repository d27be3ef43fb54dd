package score_test

import (
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv/realdata"
)

// With -v this prints the figures of docs/score.md. The floors lie just under them, to catch a loss of quality.
func TestQualityOnMovieLens20M(t *testing.T) {
	data, rules := realdata.MovieLens20M(t)
	in := realdata.Evidence(t, data, rules)
	graph, err := taggraph.Build(in.Vocabulary.Films, len(in.Vocabulary.Tags))
	if err != nil {
		t.Fatal(err)
	}
	list, err := dataset.NewFinder(data).ReadList(textfile.Path(testenv.Shared(t, "data/lists/wiki-noir.csv")))
	if err != nil {
		t.Fatal(err)
	}
	e := evidence.Gather(in)
	learn := func(sources evidence.Sources) score.Result {
		return score.Learn(score.Input{Evidence: e.Only(sources), GroupOf: graph.GroupOf})
	}
	all, tags := learn(evidence.All), learn(evidence.Tags)

	listed, judged := make([]bool, len(data.Films)), make([]bool, len(data.Films))
	for _, film := range list.Films {
		listed[film] = true
	}
	for _, film := range in.Vocabulary.Films {
		judged[film.Source] = len(film.Tags) >= 5
	}
	every := func(int) bool { return true }
	for _, c := range []struct {
		name                       string
		result                     score.Result
		among                      func(film int) bool
		from                       score.Answer
		average, precision, recall float64
	}{
		{"every source, yes", all, every, score.Yes, 0.395, 0.49, 0.30},
		{"every source, yes and maybe", all, every, score.Maybe, 0.395, 0.30, 0.50},
		{"films that no source calls noir", all, func(film int) bool { return !e.Films[film].Testimony.Any() }, score.Yes, 0.17, 0, 0},
		{"tags and keywords", learn(evidence.Tags | evidence.Keywords), every, score.Yes, 0.38, 0.49, 0.29},
		{"tags and reviews", learn(evidence.Tags | evidence.Reviews), every, score.Yes, 0.33, 0.53, 0.21},
		{"tags", tags, every, score.Yes, 0.315, 0.56, 0.19},
		{"tags, the paper's judged films", tags, func(film int) bool { return judged[film] }, score.Yes, 0.54, 0, 0},
	} {
		var ranking evaluate.Ranking
		var truth []bool
		for film, answer := range c.result.Answers {
			if answer != score.Canon && c.among(film) {
				ranking.Scores, ranking.Accepted = append(ranking.Scores, c.result.Scores[film]), append(ranking.Accepted, answer >= c.from)
				truth = append(truth, listed[film])
			}
		}
		reports, err := evaluate.Compare([]evaluate.Ranking{ranking}, truth, 1)
		if err != nil {
			t.Fatal(err)
		}
		r := reports[0]
		t.Logf("%s: %d films, average precision %v; %d accepted, precision %v, recall %v", c.name, len(truth), r.AveragePrecision, r.Accepted, r.Precision, r.Recall)
		if r.AveragePrecision.Value < c.average || r.Precision.Value < c.precision || r.Recall.Value < c.recall {
			t.Errorf("%s: want at least %v, %v and %v", c.name, c.average, c.precision, c.recall)
		}
	}

	for title, want := range map[string]score.Answer{
		"Blood Simple": score.Yes, "Memento": score.Yes, "Rififi": score.Yes, "Sin City": score.Yes, "Mulholland Drive": score.Yes,
		"Commando": score.No, "Umberto D.": score.No, "The Battle of Algiers": score.No,
	} {
		film := slices.IndexFunc(data.Films, func(f dataset.Film) bool { return f.Title == title })
		if all.Answers[film] != want || tags.Answers[film] != want {
			t.Errorf("%s is a %v, and by tags alone a %v; want %v", title, all.Answers[film], tags.Answers[film], want)
		}
	}
}
