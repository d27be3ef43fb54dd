// Package atlas runs the method on a dataset and holds the finished result.
// Exports, pages and the terminal all read this one value, and none changes it.
package atlas

import (
	"cmp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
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
	// PaperAnswers makes the paper's verdict each film's Answer, in place of what its score says.
	PaperAnswers bool
}

// An Atlas refers to its films, tags, groups and subgraphs by their index.
type Atlas struct {
	Settings Settings
	Source   Source

	Films    []Film  // all that are labelled or have any usable evidence, by rising IMDb id
	ByRank   []int32 // all films: by their answer, and within it the surest first
	Accepted []int32 // the start of ByRank: the films whose answer is Canon or Yes
	// Evidence is indexed as Films, and holds no dataset.
	Evidence *evidence.Evidence
	// Lift is, for each trait, how many times as common it is among the accepted films as among the rest, at a cautious estimate.
	Lift []float64
	// Partial holds the scores from fewer sources, if Input.EachSource asked for them.
	Partial []PartialScores

	// The rest is the paper's.

	Analysed  []int32 // the films with at least one kept tag, rising
	Tags      []Tag   // by key
	Groups    []Group
	Subgraphs []taggraph.Subgraph
	Dropped   []vocabulary.DroppedTag

	Theta    classify.Theta
	Tuning   *classify.Tuning                // nil if the thresholds were given
	Cutoff   float64                         // a labelled film farther than this from the centre is noise
	ByStatus [len(classify.Statuses)][]int32 // of the analysed films
	Members  []int32                         // the core and the noirish films

	KeptInVain []string // tags to keep that were too rare

	training *classify.Training
}

// PartialScores are what the score would be, for each film, from only some of the sources.
type PartialScores struct {
	Sources evidence.Sources
	Scores  []float64
}

// Source records what the analysis was made from.
type Source struct {
	dataset.Counts
	Uses, Stems, CommonStems int

	Genre              string
	LabelledByIMDb     bool
	HasUsers           bool // whether any tag came with its user
	TMDB               bool // all keywords are TMDB's
	SomeTMDB, Stanford bool // some keywords are TMDB's; some reviews are from Stanford's set
	Unknown            []dataset.ID
	Uncovered          []dataset.ID // narrative films of which nothing is known, rising
	Inputs             []dataset.Input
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
	return share(g.Members, len(a.Members)), share(len(g.Films)-g.Members, len(a.Analysed)-len(a.Members))
}

// GroupsByLeaning orders the groups by how surely they belong to the genre.
func (a *Atlas) GroupsByLeaning() []int32 {
	leaning := make([]float64, len(a.Groups))
	for i := range a.Groups {
		g := &a.Groups[i]
		leaning[i] = contrast(g.Members, len(a.Members), len(g.Films)-g.Members, len(a.Analysed)-len(a.Members))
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
		if pull[other] = contrast(n, len(films), len(a.Groups[other].Films)-n, len(a.Analysed)-len(films)); pull[other] > 0 {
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

// SortByRank puts films in the order of ByRank.
func (a *Atlas) SortByRank(films []int32) {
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
