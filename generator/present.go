package generator

import (
	"context"
	"os"

	"github.com/noiratlas/noiratlas/generator/internal/present/render"
	"github.com/noiratlas/noiratlas/generator/internal/publish/output"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

func (j *job) render(ctx context.Context, found *findings, library echarts.Library, site *output.Site) error {
	if library.Warning != "" {
		j.warn(library.Warning)
	}
	opts := render.Options{
		Title: j.cfg.Title, BaseURL: j.cfg.BaseURL, Version: Version(), Sample: j.cfg.sample(),
		Data: found.set, ECharts: library, Cache: j.cache(),
		Content: folder(j.cfg.Content), Templates: folder(j.cfg.Templates), Assets: folder(j.cfg.Assets),
	}
	if found.list != nil {
		opts.List = &found.list.List
		if n := len(found.list.unmatched) + len(found.list.ambiguous); n > 0 {
			j.say(Note, "%s: %s no single film of the data set", j.cfg.List, phrase.Count(n, "entry matches", "entries match"))
		}
	}
	warnings, err := render.Site(ctx, found.atlas, opts, site.Write)
	j.warn(warnings...)
	return err
}

func folder(dir string) render.Folder {
	if dir == "" {
		return render.Folder{}
	}
	return render.Folder{Name: dir, FS: os.DirFS(dir)}
}
