package atlas

import (
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

func shortage(step, format string, args ...any) error {
	return fmt.Errorf("too little data at step %s: %s", step, fmt.Sprintf(format, args...))
}

// remedy names the thresholds that can still be lowered. --min-tags is among them only if minTags is given.
func (a *Atlas) remedy(minTags int) string {
	var flags []string
	for _, flag := range []struct {
		name  string
		value int
	}{{"min-tags", minTags}, {"min-users", a.Settings.MinUsers}, {"min-films", a.Settings.MinFilms}} {
		if flag.value > 1 {
			flags = append(flags, fmt.Sprintf("--%s (now %d)", flag.name, flag.value))
		}
	}
	if flags == nil {
		return "Use a larger data set"
	}
	list := strings.Replace(strings.Join(flags, " and "), " and ", ", ", max(len(flags)-2, 0))
	return "Lower " + list + ", or use a larger data set"
}

// checkTags makes sure that the first two steps left tags, and labelled films to learn from.
func (a *Atlas) checkTags(data *dataset.Dataset, kept *vocabulary.Vocabulary) error {
	s := a.Source
	switch {
	case s.Tagged == 0:
		return shortage("1 (films)", "of %s, %s and none has a tag. Check that the tags, --links and --imdb are about the same films",
			phrase.Count(s.Titles, "title"), phrase.Count(s.Narrative, "is a narrative film", "are narrative films"))
	case !slices.ContainsFunc(data.Films, func(f dataset.Film) bool { return f.Labelled }):
		return shortage("1 (films)", "none of the %s has the genre %s. Choose another --genre, or give --imdb for its labels",
			phrase.Count(s.Narrative, "film"), s.Genre)
	case s.CommonStems == 0:
		return shortage("2 (tags)", "none of the %s is common enough to keep. %s",
			phrase.Count(s.Stems, "distinct tag"), a.remedy(0))
	case len(a.Tags) == 0:
		return shortage("2 (tags)", "every tag that is common enough (%s) is on a list of tags to drop. %s. Or rescue some with --keep",
			phrase.Number(len(a.Dropped)), a.remedy(0))
	case !slices.ContainsFunc(kept.Films, func(f vocabulary.Film) bool { return data.Films[f.Source].Labelled }):
		return shortage("2 (tags)", "no %s film has any of the %s kept. %s",
			s.Genre, phrase.Count(len(a.Tags), "tag"), a.remedy(0))
	}
	return nil
}

func (a *Atlas) checkCore() error {
	core, labelled := a.training.CoreSize, a.Labelled()
	switch {
	case core < classify.MinCore:
		return shortage("5 (core and noise)", "the core has %s of the %s labelled %s, and the method needs %d. %s",
			phrase.Number(core), phrase.Count(labelled, "film"), a.Source.Genre, classify.MinCore, a.remedy(a.Settings.MinTags))
	case a.Settings.Theta != nil:
		return nil
	case core < classify.Folds:
		return shortage("7 (thresholds)", "the core has %s, and cross-validation needs one for each of its %d folds. %s. Or give --theta paper",
			phrase.Count(core, "film"), classify.Folds, a.remedy(a.Settings.MinTags))
	case core == labelled:
		return shortage("7 (thresholds)", "no labelled film is noise, so cross-validation has no negatives. Give --theta paper or four thresholds of your own")
	}
	return nil
}

// Labelled counts the analysed films that carry the genre's label.
func (a *Atlas) Labelled() int {
	n := 0
	for _, film := range a.Analysed {
		if a.Films[film].Labelled {
			n++
		}
	}
	return n
}
