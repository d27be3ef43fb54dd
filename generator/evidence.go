package generator

import (
	"cmp"
	"context"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/keywords"
	"github.com/noiratlas/noiratlas/generator/internal/read/reviews"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// beyondTags is the evidence that only the score uses. A set is nil if it was not given.
type beyondTags struct {
	keywords *keywords.Set
	reviews  *reviews.Set
}

// load reads the data set and, at the same time, the keywords and reviews. It records their files in data.
func (j *job) load(ctx context.Context, sources dataset.Sources, reviewPaths []string, storing *sync.WaitGroup) (data *dataset.Dataset, more beyondTags, err error) {
	loaded := sync.OnceValues(func() (*dataset.Dataset, error) { return dataset.LoadCached(ctx, sources, j.cache(), storing) })
	// Each task keeps its own error, so that the same one is reported whichever comes first.
	var keywordsErr, reviewsErr error
	err = together(ctx,
		func(context.Context) (err error) {
			data, err = loaded()
			return err
		},
		func(ctx context.Context) error {
			if files := j.keywordFiles(); len(files) > 0 {
				more.keywords, keywordsErr = keywords.ReadCached(ctx, files, loaded, j.cache())
			}
			return nil
		},
		func(ctx context.Context) error {
			if len(reviewPaths) > 0 {
				more.reviews, reviewsErr = reviews.ReadCached(ctx, reviewPaths, sources.Genre, loaded, j.cache())
			}
			return nil
		},
	)
	if err := cmp.Or(err, keywordsErr, reviewsErr); err != nil {
		return nil, more, err
	}
	if more.keywords != nil {
		data.Inputs = append(data.Inputs, more.keywords.Inputs...)
	}
	if more.reviews != nil {
		data.Inputs = append(data.Inputs, more.reviews.Inputs...)
	}
	return data, more, nil
}

func (j *job) keywordFiles() (files []textfile.Source) {
	if j.cfg.sample() && len(j.cfg.Keywords) == 0 {
		return []textfile.Source{embedded("sample/keywords.csv")}
	}
	for _, path := range j.cfg.Keywords {
		files = append(files, textfile.Path(path))
	}
	return files
}
