package generator

import (
	"context"
	"fmt"
	"os"

	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/site"
	"github.com/noiratlas/noiratlas/generator/internal/publish/preview"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A draft is a site that is ready to be written, with the steps that led to it.
// The next draft takes over each step whose inputs are unchanged.
type draft struct {
	inputs  string // the state of all that the analysis reads, but for the thresholds
	theta   string
	found   *findings
	library echarts.Library
	plan    *site.Plan
	site    *site.Site
}

// draft does the steps that differ from those of last, which may be zero.
func (j *job) draft(ctx context.Context, last *draft) (_ *draft, err error) {
	d, method := *last, j.cfg.method()
	d.inputs, d.theta = method.state()+preview.Fingerprint(method.inputPaths()), j.cfg.Theta
	switch {
	case d.inputs != last.inputs:
		err = j.study(ctx, &d)
	case d.theta != last.theta:
		d.found, err = j.rejudge(last.found)
	}
	if err != nil {
		return nil, err
	}
	if d.found != last.found {
		key := fmt.Sprintf("%s %q %#v %#v %s", method.state(), d.theta, d.found.atlas.Source.Inputs, d.found.set, Version())
		d.plan = site.NewPlan(page.NewKit(d.found.atlas, page.Origin{Origin: j.origin(d.found), List: d.found.measured(), Cache: j.cache()}), key)
	}
	d.site, err = d.plan.Open(site.Look{
		Title: j.cfg.Title, BaseURL: j.cfg.BaseURL, ECharts: d.library,
		Content: folder(j.cfg.Content), Templates: folder(j.cfg.Templates), Assets: folder(j.cfg.Assets),
	})
	if err != nil {
		return nil, err
	}
	j.warn(d.site.Warnings...)
	return &d, nil
}

// study runs the analysis, and meanwhile finds ECharts.
func (j *job) study(ctx context.Context, d *draft) error {
	err := together(ctx,
		func(ctx context.Context) (err error) { d.found, err = j.analyze(ctx); return err },
		func(ctx context.Context) (err error) { d.library, err = j.findECharts(ctx); return err },
	)
	if err != nil {
		return err
	}
	if d.library.Warning != "" {
		j.warn(d.library.Warning)
	}
	if list := d.found.list; list != nil {
		if n := len(list.unmatched) + len(list.ambiguous); n > 0 {
			j.say(Note, "%s: %s no single film of the data set", j.cfg.List, phrase.Count(n, "entry matches", "entries match"))
		}
	}
	return j.checkTerms(d.found.set)
}

func (j *job) origin(found *findings) export.Origin {
	source := found.atlas.Source
	return export.Origin{Version: Version(), Sample: j.cfg.sample(), Data: found.set, Credits: j.cfg.credits(found.set, source.SomeTMDB, source.Stanford)}
}

// method is c without the settings that only shape the site, and without the thresholds.
// Any other setting, a new one too, is taken to bear on the analysis.
func (c *Config) method() *Config {
	m := *c
	m.Theta, m.Out, m.BaseURL, m.Title, m.Content, m.Templates, m.Assets = "", "", "", "", "", "", ""
	return &m
}

// state differs between any two Configs that set something otherwise. c must have its defaults.
func (c *Config) state() string {
	plain := *c
	plain.Report, plain.Seed = nil, nil // a pointer would print as its address, which is new each time
	return fmt.Sprintf("%#v %d", plain, *c.Seed)
}

func folder(dir string) overlay.Folder {
	if dir == "" {
		return overlay.Folder{}
	}
	return overlay.Folder{Name: dir, FS: os.DirFS(dir)}
}
