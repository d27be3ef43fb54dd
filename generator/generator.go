// Package generator finds the films that are like those of a genre, by the tags
// that audiences gave them, and renders the result as a static site.
//
// It has a function for each command of noiratlas, and a [Config] for the
// settings. The same inputs and settings give the same bytes. A call that fails
// or is cancelled leaves the previous site as it was.
package generator

import (
	"context"
	"path/filepath"

	"golang.org/x/sync/errgroup"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/publish/diff"
	"github.com/noiratlas/noiratlas/generator/internal/publish/output"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// A Result sums up what [Build] or [Analyze] wrote.
type Result struct {
	Path string // absolute: the home page, or after Analyze the folder of exports

	Films, Tags, Groups int
	Core, Noirish       int
	Theta               [4]float64 // the thresholds, as given or as chosen

	Files   int   // that the call made
	Written int   // those of Files that differed from the previous site's
	Bytes   int64 // the size of Files
}

// Build runs the method and puts the site in cfg.Out.
func Build(ctx context.Context, cfg Config) (*Result, error) {
	j, err := newJob(cfg)
	if err != nil {
		return nil, err
	}
	defer j.close()
	_, result, err := j.build(ctx)
	return result, err
}

func (j *job) build(ctx context.Context) (*draft, *Result, error) {
	out, err := j.begin("")
	if err != nil {
		return nil, nil, err
	}
	defer out.Abort()

	d, err := j.draft(ctx, &draft{})
	if err != nil {
		return nil, nil, err
	}
	j.say(Step, "Writing the site")
	result, err := j.publish(ctx, d, out)
	return d, result, err
}

// Analyze runs the method and writes only the exports, to the folder "data" in
// cfg.Out. The rest of a site that is there stays as it is.
func Analyze(ctx context.Context, cfg Config) (*Result, error) {
	cfg.List = ""
	j, err := newJob(cfg)
	if err != nil {
		return nil, err
	}
	defer j.close()
	out, err := j.begin(export.Folder)
	if err != nil {
		return nil, err
	}
	defer out.Abort()

	found, err := j.analyze(ctx)
	if err != nil {
		return nil, err
	}
	if err := j.checkTerms(found.set); err != nil {
		return nil, err
	}
	build := export.Build{Voice: wording.New(found.atlas), Origin: j.origin(found), Title: j.cfg.Title, BaseURL: j.cfg.BaseURL}
	if err := export.Write(&build, out.Write); err != nil {
		return nil, err
	}
	return j.commit(ctx, out, found.atlas, export.Folder)
}

// A job is one call, with settings that are checked and complete.
type job struct {
	cfg Config
	reporter
}

func newJob(cfg Config) (*job, error) {
	if err := cfg.checkValues(); err != nil {
		return nil, err
	}
	if err := cfg.checkInputs(); err != nil {
		return nil, err
	}
	cfg.setDefaults()
	// checkValues has seen that these parse.
	cfg.BaseURL, _ = parseAddress(cfg.BaseURL)
	cfg.Mirror, _ = parseAddress(cfg.Mirror)
	return &job{cfg: cfg, reporter: reporter{report: cfg.Report}}, nil
}

// begin claims the output before the long work, so that a refusal comes at once.
func (j *job) begin(only string) (*output.Build, error) {
	return output.Begin(j.cfg.Out, output.Options{
		Inputs: j.cfg.inputPaths(), Copied: []string{j.cfg.Assets}, Only: only, Cache: j.cache(),
	})
}

// publish writes a draft and puts it in place.
func (j *job) publish(ctx context.Context, d *draft, out *output.Build) (*Result, error) {
	if err := d.site.Write(ctx, out); err != nil {
		return nil, err
	}
	return j.commit(ctx, out, d.found.atlas, address.Home)
}

func (j *job) commit(ctx context.Context, out *output.Build, a *atlas.Atlas, entry string) (*Result, error) {
	path, err := filepath.Abs(filepath.Join(j.cfg.Out, entry))
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	exports := filepath.Join(j.cfg.Out, export.Folder)
	before, unknown := diff.ReadSummary(exports)
	stats, err := out.Commit()
	if err != nil {
		return nil, err
	}
	if after, err := diff.ReadSummary(exports); err == nil && unknown == nil {
		j.noteNewInputs(before, after)
	}
	return &Result{
		Path: path, Films: len(a.Analysed), Tags: len(a.Tags), Groups: len(a.Groups),
		Core: len(a.ByStatus[classify.Core]), Noirish: len(a.ByStatus[classify.Noirish]), Theta: a.Theta,
		Files: stats.Files, Written: stats.Written, Bytes: stats.Bytes,
	}, nil
}

// together runs tasks side by side. The first to fail cancels the others.
func together(ctx context.Context, tasks ...func(context.Context) error) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, task := range tasks {
		group.Go(func() error { return parallel.Guard("a step of the work", func() error { return task(ctx) }) })
	}
	return group.Wait()
}
