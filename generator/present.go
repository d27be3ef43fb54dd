package generator

import (
	"context"
	"os"

	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/site"
	"github.com/noiratlas/noiratlas/generator/internal/publish/output"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

func (j *job) render(ctx context.Context, found *findings, library echarts.Library, out *output.Site) error {
	if library.Warning != "" {
		j.warn(library.Warning)
	}
	origin := page.Origin{Version: Version(), Sample: j.cfg.sample(), Data: found.set, Cache: j.cache()}
	if found.list != nil {
		origin.List = &found.list.List
		if n := len(found.list.unmatched) + len(found.list.ambiguous); n > 0 {
			j.say(Note, "%s: %s no single film of the data set", j.cfg.List, phrase.Count(n, "entry matches", "entries match"))
		}
	}
	s, err := site.NewPlan(page.NewKit(found.atlas, origin)).Open(site.Look{
		Title: j.cfg.Title, BaseURL: j.cfg.BaseURL, ECharts: library,
		Content: folder(j.cfg.Content), Templates: folder(j.cfg.Templates), Assets: folder(j.cfg.Assets),
	})
	if err != nil {
		return err
	}
	j.warn(s.Warnings...)
	return s.Write(ctx, out.Write)
}

func folder(dir string) overlay.Folder {
	if dir == "" {
		return overlay.Folder{}
	}
	return overlay.Folder{Name: dir, FS: os.DirFS(dir)}
}
