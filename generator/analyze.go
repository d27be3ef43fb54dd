package generator

import (
	"context"
	"fmt"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// findings are what the analysis leaves for pages and reports. They do not hold
// the dataset, so that its millions of tag uses can be collected.
type findings struct {
	atlas *atlas.Atlas
	set   download.Edition
	list  *measuredList // nil without Config.List
}

// find is the analysis alone, for a call that writes no file.
func find(ctx context.Context, cfg Config) (*findings, error) {
	j, err := newJob(cfg)
	if err != nil {
		return nil, err
	}
	defer j.close()
	return j.analyze(ctx)
}

// analyze reads the inputs and runs the method.
func (j *job) analyze(ctx context.Context) (*findings, error) {
	settings, lists, err := j.settings()
	if err != nil {
		return nil, err
	}
	sources, err := j.sources(ctx)
	if err != nil {
		return nil, err
	}
	reviewPaths, err := j.reviewPaths(ctx)
	if err != nil {
		return nil, err
	}

	j.say(Step, "Reading %s", j.inputName())
	var storing sync.WaitGroup
	defer storing.Wait()
	data, more, err := j.load(ctx, sources, reviewPaths, &storing)
	if err != nil {
		return nil, err
	}
	data.Inputs = append(data.Inputs, lists...)
	j.reviewData(data)
	j.reviewEvidence(more)
	if settings.People, err = j.readPeople(ctx, data); err != nil {
		return nil, err
	}
	list, err := j.readList(data)
	if err != nil {
		return nil, err
	}

	j.say(Step, "Analysing %s on %s", phrase.Count(len(data.Uses), "use of a tag", "uses of tags"), phrase.Count(data.Counts.Tagged, "film"))
	a, err := unlessCancelled(ctx, func() (*atlas.Atlas, error) {
		return atlas.Build(atlas.Input{Data: data, Keywords: more.keywords, Reviews: more.reviews, EachSource: list != nil}, settings)
	})
	if err != nil {
		return nil, err
	}
	return j.conclude(findings{atlas: a, set: j.dataSet(sources, a.Source.Titles), list: list})
}

// rejudge gives the findings at the job's thresholds, from those at others.
func (j *job) rejudge(earlier *findings) (*findings, error) {
	theta, err := parseTheta(j.cfg.Theta)
	if err != nil {
		return nil, err
	}
	found := *earlier
	if found.atlas, err = found.atlas.WithTheta(theta); err != nil {
		return nil, err
	}
	return j.conclude(found)
}

// conclude reports on the atlas, and measures it against the list.
func (j *job) conclude(found findings) (_ *findings, err error) {
	j.reviewAtlas(found.atlas)
	if found.list != nil {
		found.list = new(*found.list) // earlier findings keep their own evaluation
		if found.list.Evaluation, err = found.atlas.Evaluate(found.list.ids); err != nil {
			return nil, fmt.Errorf("%s: %w", j.cfg.List, err)
		}
	}
	return &found, nil
}

// measured is the list with its evaluation, or nil.
func (f *findings) measured() *atlas.List {
	if f.list == nil {
		return nil
	}
	return &f.list.List
}

// settings returns the settings of the analysis, and the record of the lists that they came from.
func (j *job) settings() (s atlas.Settings, lists []dataset.Input, err error) {
	c := &j.cfg
	s = atlas.Settings{MinTags: c.MinTags, Seed: *c.Seed, SplitYear: c.SplitYear, PaperAnswers: c.Answer == paperAnswer}
	s.MinUsers, s.MinFilms = c.MinUsers, c.MinFilms
	if s.Theta, err = parseTheta(c.Theta); err != nil {
		return s, nil, err
	}
	names, drop := embedded("lists/people.txt"), embedded("lists/uninformative.txt")
	if c.Drop != "" {
		names, drop = textfile.Source{}, j.file(c.Drop)
	}
	for _, list := range []struct {
		role string
		src  textfile.Source
		tags *[]dataset.ListedTag
	}{{"drop", names, &s.Names}, {"drop", drop, &s.Drop}, {"keep", j.file(c.Keep), &s.Keep}} {
		if !list.src.Given() {
			continue
		}
		if *list.tags, err = dataset.ReadTagList(list.src); err != nil {
			return s, nil, err
		}
		input, err := dataset.Describe(list.role, list.src)
		if err != nil {
			return s, nil, err
		}
		lists = append(lists, input)
	}
	return s, lists, nil
}

// unlessCancelled returns as soon as ctx ends, and leaves compute to finish unheard.
func unlessCancelled[T any](ctx context.Context, compute func() (*T, error)) (*T, error) {
	var (
		result *T
		err    error
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		err = parallel.Guard("the analysis", func() (err error) { result, err = compute(); return err })
	}()
	select {
	case <-done:
		return result, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
