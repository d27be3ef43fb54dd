// Package paper holds the results that Ziyue Zhu reports in "Identifying Films with
// Noir Characteristics Using Audience's Tags on MovieLens", for a build to be set beside.
// They come from MovieLens 25M and IMDb of January 2020. Nothing in the analysis reads them.
package paper

import "github.com/noiratlas/noiratlas/generator/internal/read/dataset"

// The paper's settings.
const (
	Genre     = "Film-Noir"
	DataSet   = "ml-25m"
	MinUsers  = 11
	MinFilms  = 11
	MinTags   = 5
	SplitYear = 1960
)

// The paper's count after each step.
const (
	Titles           = 62_423
	Films            = 56_630
	Narrative        = 51_402
	Tagged           = 38_366
	Stems            = 57_168
	TagsWithoutNames = 2_862
	Tags             = 2_788
	Analysed         = 34_412
	Subgraphs        = 478
	Groups           = 1_043
	LargestGroup     = 19
	Labelled         = 453
	Core             = 99
	Noise            = 354
	Noirish          = 1_148
)

// A Film is one that the paper names.
type Film struct {
	ID    dataset.ID
	Title string
}

// An Example is a film that the paper accepts, with its nearest core film.
type Example struct {
	Film
	Year    int
	NoirTag bool
	Nearest Film
}

// Examples are the thirteen films of the paper's first two tables.
var Examples = []Example{
	{Film{22100, "M"}, 1931, false, Film{52311, "Touch of Evil"}},
	{Film{22286, "The Public Enemy"}, 1931, false, Film{27652, "Fury"}},
	{Film{29957, "La Bête Humaine"}, 1938, false, Film{26029, "The 39 Steps"}},
	{Film{36929, "Hotel Reserve"}, 1944, false, Film{37075, "Ministry of Fear"}},
	{Film{37865, "Leave Her to Heaven"}, 1945, true, Film{38854, "The Postman Always Rings Twice"}},
	{Film{39694, "The Paradine Case"}, 1947, false, Film{51201, "Witness for the Prosecution"}},
	{Film{47892, "Bob le Flambeur"}, 1956, false, Film{37101, "Murder, My Sweet"}},
	{Film{53472, "Breathless"}, 1960, true, Film{43338, "Ace in the Hole"}},
	{Film{57565, "High and Low"}, 1963, true, Film{41699, "Stray Dog"}},
	{Film{58461, "A Fistful of Dollars"}, 1964, false, Film{28773, "Dead End"}},
	{Film{70334, "The Long Goodbye"}, 1973, true, Film{37101, "Murder, My Sweet"}},
	{Film{119375, "Insomnia"}, 1997, false, Film{52311, "Touch of Evil"}},
	{Film{338564, "Infernal Affairs"}, 2002, false, Film{44954, "The Narrow Margin"}},
}

var (
	murder      = []string{"murder", "revenge"}
	thriller    = []string{"thriller", "intrigue", "mystery", "suspense"}
	atmospheric = []string{"atmospheric", "cinematography", "dark", "performance", "stylized"}
)

// The paper's era tables: the tags of each group, by rank.
var (
	TopBefore = [][]string{
		{"film noir", "noir", "neo noir", "private detective", "black market"},
		{"black and white", "classic", "afi 100 thrills", "frightening", "old", "remade"},
		murder, thriller, atmospheric,
	}
	TopAfter = [][]string{
		murder, thriller,
		{"gangster", "organized crime", "loser", "mob", "mafia", "mobster"},
		atmospheric,
		{"police corruption", "bad cop", "corruption", "dirty cop", "justice", "police brutality", "political corruption"},
	}
	OnlyAfter = [][]string{
		{"nudity topless", "nudity topless notable"},
		{"blood", "gore", "blood splatter", "extreme violence", "gory"},
		{"nudity full frontal", "nudity full frontal notable", "nc 17", "notable nudity"},
		{"1970s", "70s", "disco"},
		{"religion", "christian", "faith", "miracle"},
	}
)
