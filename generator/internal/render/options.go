package render

import (
	"io/fs"

	"github.com/noiratlas/noiratlas/generator/internal/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/cache"
	"github.com/noiratlas/noiratlas/generator/internal/echarts"
)

// Options are what a site needs besides the atlas.
type Options struct {
	Title   string // "" to name the site after the genre
	BaseURL string // absolute, with a final slash; "" if unknown
	Version string
	Sample  bool // the atlas is of the embedded sample
	Data    DataSet
	ECharts echarts.Library
	Cache   cache.Dir

	Content, Templates, Assets Folder // the user's own, laid over the embedded ones

	List *List // nil if there is no list to evaluate against
}

// A DataSet is the MovieLens set of a build. It is zero if none was used.
type DataSet struct {
	Used       bool
	Name       string // such as "ml-25m"; "" if it was not recognised
	Terms      string
	Restricted bool // its terms forbid redistribution
}

// A Folder is a user's folder, or zero if there is none.
type Folder struct {
	Name string // as messages show it
	FS   fs.FS
}

// A List is somebody else's list of the genre, and how the atlas fares against it.
type List struct {
	Name       string
	Entries    int
	Evaluation *atlas.Evaluation
}
