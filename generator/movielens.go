package generator

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// DataSets lists the MovieLens sets that can be fetched by name.
func DataSets() []string { return download.Names() }

// openMovieLens finds a local set, or fetches a named one. If it fetches IMDb's
// titles too, Config.IMDb names that file from then on.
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
		j.say(Note, "%s exists here, so it is read and not fetched", location)
	}
	src, err := dataset.OpenMovieLens(location)
	switch {
	case err != nil:
		return src, err
	case j.cfg.IMDb == "":
		j.say(Warning, "with no --imdb, MovieLens's own genres label the films, and series and shorts stay in, so the results "+
			"differ much from those of a set that is fetched by name. Give --imdb %s for IMDb's labels, or --imdb %s to go on without", fetchIMDb, noIMDb)
	case isName(j.cfg.IMDb, fetchIMDb):
		paths, err := j.download(ctx, FetchOptions{}, remoteTitles)
		if err != nil {
			return src, err
		}
		j.cfg.IMDb = paths[0]
	}
	return src, nil
}

func (j *job) fetchSet(ctx context.Context) (dataset.Sources, error) {
	withTitles := j.cfg.IMDb == "" || isName(j.cfg.IMDb, fetchIMDb)
	paths, err := j.download(ctx, FetchOptions{}, remoteSet(j.cfg.MovieLens, withTitles)...)
	if err != nil {
		return dataset.Sources{}, err
	}
	if withTitles {
		j.cfg.IMDb = paths[1]
	}
	return dataset.OpenMovieLens(paths[0])
}

func notASet(location string) error {
	if name := strings.ToLower(location); strings.HasPrefix(name, "ml") && !strings.ContainsAny(name, `./\`) {
		return badSetting("movielens", "no such file or folder is here, and %v", unknownSet(location, DataSets()))
	}
	return fmt.Errorf("--movielens: %s does not exist. Give a folder, a zip, or one of %s", location, strings.Join(DataSets(), ", "))
}

func unknownSet(name string, known []string) error {
	return fmt.Errorf("%q is none of the sets that can be fetched (%s); did you mean %s?",
		name, strings.Join(known, ", "), textfile.Nearest(name, known))
}

// dataSet tells which of MovieLens's sets was read, as its terms depend on that.
func (j *job) dataSet(src dataset.Sources, titles int) download.Edition {
	if !src.Tags.Given() {
		return download.Edition{}
	}
	dir := filepath.Dir(src.Tags.Name)
	readme := readmeIn(dir)
	set, known := download.Recognize(j.cfg.MovieLens, []byte(readme), titles)
	if !known {
		// The setting may name the folder above the set.
		set, known = download.Recognize(dir, nil, 0)
	}
	edition := download.Edition{
		Used: true, Name: set.Name, README: readme,
		Redistribution: set.Redistribution, Restricted: set.Redistribution == terms.Forbidden,
	}
	if edition.Restricted && j.cfg.Permission {
		edition.Redistribution, edition.Restricted = terms.Permitted, false
	}
	if known {
		edition.Terms = strings.Join(terms.MovieLens(set.Name, edition.Redistribution).Conditions, " ")
	}
	return edition
}

// readmeIn returns GroupLens's README in a folder, which may lie in a zip, or else "".
func readmeIn(dir string) string {
	inner := "."
	for !exists(dir) && dir != filepath.Dir(dir) {
		dir, inner = filepath.Dir(dir), path.Join(filepath.Base(dir), inner)
	}
	fsys := os.DirFS(dir)
	if archive, err := zip.OpenReader(dir); err == nil {
		defer archive.Close()
		fsys = archive
	}
	files, _ := fs.ReadDir(fsys, inner) // a set can do without one
	for _, file := range files {
		if slices.Contains([]string{"readme", "readme.txt", "readme.md"}, strings.ToLower(file.Name())) {
			text, err := textfile.ReadText(textfile.InFS(fsys, path.Join(inner, file.Name())))
			if err == nil && download.IsREADME([]byte(text)) {
				return text
			}
		}
	}
	return ""
}
