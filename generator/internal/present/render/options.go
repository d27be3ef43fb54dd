package render

import (
	"io/fs"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// Options are what a site needs besides the atlas.
type Options struct {
	Title   string // "" to name the site after the genre
	BaseURL string // absolute, with a final slash; "" if unknown
	Version string
	Sample  bool // the atlas is of the embedded sample
	Data    download.Edition
	ECharts echarts.Library
	Cache   cache.Dir

	Content, Templates, Assets Folder // the user's own, laid over the embedded ones

	List *atlas.List // nil if there is no list to evaluate against
}

// A Folder is a user's folder, or zero if there is none.
type Folder struct {
	Name string // as messages show it
	FS   fs.FS
}
