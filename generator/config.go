package generator

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
)

// Config holds every setting. Each field is a flag of the command and a key of
// atlas.toml, under the name in its tag. A zero field takes its default, so the
// zero Config builds the embedded sample into the folder "site".
type Config struct {
	// MovieLens is a folder, a zip, or one of [DataSets], which is downloaded.
	// With neither MovieLens nor Tags, the input is the sample.
	MovieLens string `toml:"movielens"`
	// IMDb is the title.basics file, "fetch" to download it, or "none" to go by the
	// films' own genres. The default is "none" for local data, and "fetch" for a named set.
	IMDb        string   `toml:"imdb"`
	Links       string   `toml:"links"`       // in place of the set's links.csv
	Tags        []string `toml:"tags"`        // files of tags, beside MovieLens or in its place
	Keywords    []string `toml:"keywords"`    // files of keywords, such as TMDB's
	Reviews     []string `toml:"reviews"`     // files or folders of reviews, or "aclimdb", which is downloaded
	Corrections string   `toml:"corrections"` // outdated IMDb ids and their new ones
	Facts       string   `toml:"facts"`       // countries and directors
	People      string   `toml:"people"`      // IMDb's name.basics, to find more names to drop
	Drop        string   `toml:"drop"`        // tags to drop, in place of the built-in lists
	Keep        string   `toml:"keep"`        // tags never to drop
	List        string   `toml:"list"`        // known films of the genre, to evaluate against

	Genre    string `toml:"genre"`     // one of [Genres]; by default Film-Noir
	MinUsers int    `toml:"min-users"` // that a tag needs; by default 11, and 1 for the sample
	MinFilms int    `toml:"min-films"` // that a tag needs; by default 11, and 3 for the sample
	MinTags  int    `toml:"min-tags"`  // that a film needs for a verdict; by default 5
	// Theta is "paper", four thresholds such as "1.26,0.43,0.43,0.43", or by
	// default "cv", for cross-validation.
	Theta     string  `toml:"theta"`
	Seed      *uint64 `toml:"seed"`       // of all that is random; by default 1
	SplitYear int     `toml:"split-year"` // the first year of the later era; by default 1960
	// Answer is the site's voice: "paper" for the paper's verdict, or by default "atlas".
	Answer string `toml:"answer"`

	Out       string `toml:"out"`       // the site's folder; by default "site"
	BaseURL   string `toml:"base-url"`  // where the site will be published
	Title     string `toml:"title"`     // by default the site is named after the genre
	Content   string `toml:"content"`   // a folder of Markdown pages and notes
	Templates string `toml:"templates"` // a folder of files that override the embedded templates
	Assets    string `toml:"assets"`    // a folder of files that override or join the embedded assets
	ECharts   string `toml:"echarts"`   // a copy of echarts.min.js

	// Permission states that GroupLens lets the user redistribute a set whose terms
	// forbid it. Without that, such a set gets a warning or, with RequirePermission, an error.
	Permission        bool `toml:"permission"`
	RequirePermission bool `toml:"require-permission"`

	Mirror   string `toml:"mirror"`    // an address to download data from; what it lacks comes from the publishers
	CacheDir string `toml:"cache-dir"` // by default "noiratlas" in [os.UserCacheDir]
	NoCache  bool   `toml:"no-cache"`  // compute every step anew, and keep none
	Offline  bool   `toml:"offline"`   // download nothing

	// Report, if not nil, receives progress and warnings. Calls never overlap.
	Report func(Event) `toml:"-"`
}

// Genres lists the values of [Config.Genre]: IMDb's genres, but for Documentary.
func Genres() []string { return dataset.Genres() }

const (
	defaultOut      = "site"
	noIMDb          = "none"
	fetchIMDb       = "fetch"
	crossValidation = "cv"
	paperTheta      = "paper"
	atlasAnswer     = "atlas"
	paperAnswer     = "paper"
)

func (c *Config) sample() bool { return c.MovieLens == "" && len(c.Tags) == 0 }

func (c *Config) setDefaults() {
	if c.sample() {
		// The sample is small, and its tags name no users.
		c.MinUsers, c.MinFilms = cmp.Or(c.MinUsers, 1), cmp.Or(c.MinFilms, 3)
	}
	c.MinUsers, c.MinFilms, c.MinTags = cmp.Or(c.MinUsers, 11), cmp.Or(c.MinFilms, 11), cmp.Or(c.MinTags, 5)
	c.Seed, c.SplitYear = cmp.Or(c.Seed, new(uint64(1))), cmp.Or(c.SplitYear, 1960)
	c.Out, c.Answer = cmp.Or(c.Out, defaultOut), cmp.Or(c.Answer, atlasAnswer)
	if dir, err := os.UserCacheDir(); c.CacheDir == "" && err == nil {
		c.CacheDir = filepath.Join(dir, "noiratlas")
	}
}

// An input is a setting that names something to read.
type input struct {
	setting string
	path    *string
	kind    pathKind
	name    string // a value that stands for a download, unless such a path exists
}

type pathKind int

const (
	aFile pathKind = iota
	aFolder
	fileOrFolder
)

// inputs lists the settings that name a file or a folder to read. Whether
// MovieLens does depends on its value, so it is not among them.
func (c *Config) inputs() []input {
	return slices.DeleteFunc(c.inputsAndNames(), func(in input) bool { return isName(*in.path, in.name) })
}

func (c *Config) inputsAndNames() []input {
	inputs := []input{
		{"links", &c.Links, aFile, ""}, {"corrections", &c.Corrections, aFile, ""}, {"facts", &c.Facts, aFile, ""},
		{"people", &c.People, aFile, ""}, {"drop", &c.Drop, aFile, ""}, {"keep", &c.Keep, aFile, ""},
		{"list", &c.List, aFile, ""}, {"echarts", &c.ECharts, aFile, ""},
		{"content", &c.Content, aFolder, ""}, {"templates", &c.Templates, aFolder, ""}, {"assets", &c.Assets, aFolder, ""},
	}
	if c.IMDb != noIMDb {
		inputs = append(inputs, input{"imdb", &c.IMDb, aFile, fetchIMDb})
	}
	for i := range c.Tags {
		inputs = append(inputs, input{"tags", &c.Tags[i], aFile, ""})
	}
	for i := range c.Keywords {
		inputs = append(inputs, input{"keywords", &c.Keywords[i], aFile, ""})
	}
	for i := range c.Reviews {
		inputs = append(inputs, input{"reviews", &c.Reviews[i], fileOrFolder, download.StanfordReviews})
	}
	return slices.DeleteFunc(inputs, func(in input) bool { return *in.path == "" })
}

// isName reports whether a value is the name of a download. A path that exists wins over a name.
func isName(value, name string) bool { return value == name && !exists(value) }

// inputPaths lists all that a build reads from the user's own files.
func (c *Config) inputPaths() []string {
	var paths []string
	if exists(c.MovieLens) {
		paths = append(paths, c.MovieLens)
	}
	for _, in := range c.inputs() {
		paths = append(paths, *in.path)
	}
	return paths
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
