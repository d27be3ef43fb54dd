// Package atlas runs the method on a dataset and holds the finished result.
// Exports, pages and the terminal all read this one value, and none changes it.
package atlas

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Settings are all the choices that the analysis depends on.
type Settings struct {
	vocabulary.Rules
	MinTags   int
	Theta     *classify.Theta // nil for cross-validation
	Seed      uint64
	SplitYear int
}

// An Atlas refers to its films, tags, groups and subgraphs by their index.
type Atlas struct {
	Settings Settings
	Source   Source

	Films     []Film // by rising IMDb id
	Tags      []Tag  // by key
	Groups    []Group
	Subgraphs []taggraph.Subgraph
	Dropped   []vocabulary.DroppedTag

	Theta    classify.Theta
	Tuning   *classify.Tuning // nil if the thresholds were given
	Cutoff   float64          // a labelled film farther than this from the centre is noise
	ByStatus [len(classify.Statuses)][]int32
	Members  []int32 // the core and the noirish films, which the eras and the map are about
	ByScore  []int32 // all films, the highest score first

	Warnings []string
}

// Source records what the analysis was made from.
type Source struct {
	dataset.Counts
	Uses, Stems, CommonStems int

	Genre          string
	LabelledByIMDb bool
	HasUsers       bool // whether any tag came with its user
	Unknown        []dataset.ID
	Inputs         []dataset.Input
}

// A Film is an analysed film: one with at least one kept tag.
type Film struct {
	dataset.Film
	Tags    []vocabulary.FilmTag
	Profile profile.Profile

	Status    classify.Status
	Match     classify.Match
	ToCentre  float64
	Stability float64

	Score   float64
	Rank    int // by score, from 1
	Reasons []score.Reason

	GenreTag    bool // a kept tag names the genre: the paper's "noir tag" column
	CalledGenre bool // any tag does, however rare
}

// Name is the film's title with its year.
func (f *Film) Name() string {
	if f.Year == 0 {
		return f.Title
	}
	return f.Title + " (" + strconv.Itoa(f.Year) + ")"
}

// Member reports whether the film is core or noirish.
func (f *Film) Member() bool { return f.Status == classify.Core || f.Status == classify.Noirish }

// Judged reports whether the four tests decided the film's status.
func (f *Film) Judged() bool { return f.Status == classify.Noirish || f.Status == classify.Rejected }

// Users is how many users put the tag on the film.
func (f *Film) Users(tag int32) int {
	i, found := slices.BinarySearchFunc(f.Tags, tag, func(t vocabulary.FilmTag, tag int32) int { return int(t.Tag - tag) })
	if !found {
		return 0
	}
	return int(f.Tags[i].Users)
}

// A Tag is a kept tag and its group.
type Tag struct {
	vocabulary.Tag
	Group int32
}

// A Group is a set of tags that belong together.
type Group struct {
	Name     string  // the label of its most used tag
	Tags     []int32 // the most used first
	Subgraph int32
	Rarity   float64 // ln(N / films with the group)
	Films    []int32 // rising
	Members  int     // how many of Films are core or noirish
}

// Shares gives the parts of the core and noirish films, and of all others, that have the group.
func (a *Atlas) Shares(g *Group) (members, others float64) {
	return share(g.Members, len(a.Members)), share(len(g.Films)-g.Members, len(a.Films)-len(a.Members))
}

// GroupsByLeaning orders the groups by how surely they belong to the genre.
func (a *Atlas) GroupsByLeaning() []int32 {
	leaning := make([]float64, len(a.Groups))
	for i := range a.Groups {
		g := &a.Groups[i]
		leaning[i] = contrast(g.Members, len(a.Members), len(g.Films)-g.Members, len(a.Films)-len(a.Members))
	}
	return ranking.Descending(len(leaning), func(i int32) float64 { return leaning[i] })
}

// Companions lists the groups that go with a group more often than chance has it, the surest first.
func (a *Atlas) Companions(group int32) []int32 {
	films := a.Groups[group].Films
	together := make([]int, len(a.Groups))
	for _, film := range films {
		for _, other := range a.Films[film].Profile.Index {
			together[other]++
		}
	}
	var companions []int32
	pull := make([]float64, len(a.Groups))
	for other, n := range together {
		if n < 2 || int32(other) == group {
			continue
		}
		if pull[other] = contrast(n, len(films), len(a.Groups[other].Films)-n, len(a.Films)-len(films)); pull[other] > 0 {
			companions = append(companions, int32(other))
		}
	}
	slices.SortFunc(companions, func(x, y int32) int { return cmp.Or(cmp.Compare(pull[y], pull[x]), cmp.Compare(x, y)) })
	return companions
}

// Labels lists a group's tags, the most used first.
func (a *Atlas) Labels(group int32) []string {
	labels := make([]string, len(a.Groups[group].Tags))
	for i, tag := range a.Groups[group].Tags {
		labels[i] = a.Tags[tag].Label
	}
	return labels
}

// Find returns the index of the film with the given id.
func (a *Atlas) Find(id dataset.ID) (int32, bool) {
	i, found := slices.BinarySearchFunc(a.Films, id, func(f Film, id dataset.ID) int { return cmp.Compare(f.ID, id) })
	return int32(i), found
}

// SortByScore orders films with the highest score first.
func (a *Atlas) SortByScore(films []int32) {
	slices.SortFunc(films, func(x, y int32) int { return a.Films[x].Rank - a.Films[y].Rank })
}

// Vectors returns the profiles of films.
func (a *Atlas) Vectors(films []int32) []profile.Vector {
	vectors := make([]profile.Vector, len(films))
	for i, film := range films {
		vectors[i] = a.Films[film].Profile.Vector
	}
	return vectors
}

// LargestSubgraph is the number of tags in the largest subgraph.
func (a *Atlas) LargestSubgraph() int {
	largest := 0
	for _, s := range a.Subgraphs {
		largest = max(largest, len(s.Tags))
	}
	return largest
}

// SubgraphName is the label of a subgraph's most used tag.
func (a *Atlas) SubgraphName(subgraph int) string {
	return a.Tags[slices.MinFunc(a.Subgraphs[subgraph].Tags, a.compareUse)].Label
}

func (a *Atlas) compareUse(x, y int32) int {
	return cmp.Or(cmp.Compare(a.Tags[y].Uses, a.Tags[x].Uses), cmp.Compare(x, y))
}
