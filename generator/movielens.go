package generator

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// DataSets lists the MovieLens sets that can be fetched by name.
func DataSets() []string { return download.Names() }

// openMovieLens finds a local set, or fetches a named one with IMDb's titles.
func (j *job) openMovieLens(ctx context.Context) (dataset.Sources, error) {
	location := j.cfg.MovieLens
	_, named := download.Lookup(location)
	_, err := os.Stat(location)
	switch missing := errors.Is(err, os.ErrNotExist); {
	case missing && named:
		return j.fetchSet(ctx)
	case missing:
		return dataset.Sources{}, notASet(location)
	case named:
		j.say(Note, "%s exists here, so it is read and nothing is fetched", location)
	}
	return dataset.OpenMovieLens(location)
}

func (j *job) fetchSet(ctx context.Context) (dataset.Sources, error) {
	var files []string
	if j.cfg.IMDb == "" {
		files = append(files, imdbTitles)
	}
	paths, err := j.download(ctx, FetchOptions{}, j.cfg.MovieLens, files)
	if err != nil {
		return dataset.Sources{}, err
	}
	src, err := dataset.OpenMovieLens(paths[0])
	if len(files) > 0 {
		src.IMDb = textfile.Path(paths[1])
	}
	return src, err
}

func notASet(location string) error {
	if name := strings.ToLower(location); strings.HasPrefix(name, "ml") && !strings.ContainsAny(name, `./\`) {
		return badSetting("movielens", "no such file or folder is here, and %v", unknownSet(location))
	}
	return fmt.Errorf("--movielens: %s does not exist. Give a folder, a zip, or one of %s", location, strings.Join(DataSets(), ", "))
}

func unknownSet(name string) error {
	return fmt.Errorf("%q is none of the sets that can be fetched (%s); did you mean %s?",
		name, strings.Join(DataSets(), ", "), textfile.Nearest(name, DataSets()))
}

// dataSet tells which of MovieLens's sets was read, as its terms depend on that.
func (j *job) dataSet(src dataset.Sources, titles int) download.Edition {
	if !src.Tags.Given() {
		return download.Edition{}
	}
	dir := filepath.Dir(src.Tags.Name)
	readme, _ := os.ReadFile(filepath.Join(dir, "README.txt")) // only one of the clues
	set, known := download.Recognize(j.cfg.MovieLens, readme, titles)
	if !known {
		// The setting may name the folder above the set.
		set, known = download.Recognize(dir, nil, 0)
	}
	return download.Edition{Used: true, Name: set.Name, Terms: set.Terms, Restricted: known && !set.Redistributable}
}
