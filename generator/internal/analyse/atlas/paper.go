package atlas

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
)

func (a *Atlas) takeGroups(graph *taggraph.Graph) {
	a.Subgraphs, a.Groups = graph.Subgraphs, make([]Group, graph.Groups)
	for tag, group := range graph.GroupOf {
		a.Tags[tag].Group = group
		a.Groups[group].Tags = append(a.Groups[group].Tags, int32(tag))
	}
	for i, subgraph := range a.Subgraphs {
		for _, group := range subgraph.Groups {
			g := &a.Groups[group]
			slices.SortFunc(g.Tags, a.compareUse)
			g.Name, g.Subgraph = a.Tags[g.Tags[0]].Label, int32(i)
		}
	}
}

func (a *Atlas) weighProfiles() {
	profiles := make([]profile.Profile, len(a.Analysed))
	for i, film := range a.Analysed {
		groups := make([]int32, len(a.Films[film].Tags))
		for k, t := range a.Films[film].Tags {
			groups[k] = a.Tags[t.Tag].Group
		}
		profiles[i] = profile.Count(groups)
	}
	for group, rarity := range profile.Weigh(profiles, len(a.Groups)) {
		a.Groups[group].Rarity = rarity
	}
	for i, film := range a.Analysed {
		a.Films[film].Profile = profiles[i]
		for _, group := range profiles[i].Index {
			a.Groups[group].Films = append(a.Groups[group].Films, film)
		}
	}
}

// trainingFilms are indexed as Analysed.
func (a *Atlas) trainingFilms() []classify.Film {
	films := make([]classify.Film, len(a.Analysed))
	for i, film := range a.Analysed {
		f := &a.Films[film]
		films[i] = classify.Film{Profile: f.Profile.Vector, Labelled: f.Labelled, WellSeen: a.WellSeen(f)}
	}
	return films
}

// WellSeen reports whether a film has enough tags for the paper's verdict.
func (a *Atlas) WellSeen(f *Film) bool { return f.Analysed() && len(f.Tags) >= a.Settings.MinTags }

// judge sets all that depends on the thresholds, but for the answers.
func (a *Atlas) judge() {
	a.Tuning, a.Members, a.ByStatus = nil, nil, [len(classify.Statuses)][]int32{}
	for i := range a.Groups {
		a.Groups[i].Members = 0
	}
	if a.Settings.Theta != nil {
		a.Theta = *a.Settings.Theta
	} else {
		a.Tuning = a.training.Tune(a.Settings.Seed)
		a.Theta = a.Tuning.Theta
	}
	a.Cutoff = a.training.Cutoff
	stability := a.training.Stability(a.Theta, a.Settings.Seed)
	for i, match := range a.training.Matches() {
		film := a.Analysed[i]
		f := &a.Films[film]
		f.Status = a.training.Status(i, &match, a.Theta)
		f.Match, f.ToCentre, f.Stability = match, a.training.ToCentre[i], stability[i]
		for k, core := range match.Film {
			f.Match.Film[k] = a.Analysed[core]
		}
		a.ByStatus[f.Status] = append(a.ByStatus[f.Status], film)
		if f.Member() {
			a.Members = append(a.Members, film)
			for _, group := range f.Profile.Index {
				a.Groups[group].Members++
			}
		}
	}
}

// TagSpelling is one of the kept tags as a film was given it: one stem can stand for "anime" and for "animals".
func (a *Atlas) TagSpelling(f *Film, tag int32) string {
	for _, m := range f.Evidence.Tags {
		if a.Evidence.Traits[m.Trait].Tag == tag {
			return m.Spelling
		}
	}
	return a.Tags[tag].Label
}
