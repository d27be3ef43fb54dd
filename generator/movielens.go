package generator

import (
	"context"

	"github.com/noiratlas/noiratlas/generator/internal/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/render"
)

// DataSets lists the MovieLens sets that can be fetched by name.
func DataSets() []string {
	return []string{"ml-20m", "ml-25m", "ml-32m", "ml-latest", "ml-latest-small"}
}

func (j *job) openMovieLens(context.Context) (dataset.Sources, error) {
	return dataset.OpenMovieLens(j.cfg.MovieLens)
}

func (j *job) dataSet(src dataset.Sources, _ *atlas.Atlas) render.DataSet {
	return render.DataSet{Used: src.Tags.Given()}
}
