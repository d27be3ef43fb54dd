package dataset

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// searchDepth lets a set be found in the folder above it, even where unzipping
// has wrapped it in a second folder of the same name.
const searchDepth = 2

// OpenMovieLens finds MovieLens's movies, links and tags in a folder or a zip,
// or in the folder above either. Links is zero for a set that has none.
func OpenMovieLens(location string) (Sources, error) {
	info, err := os.Stat(location)
	if err != nil {
		return Sources{}, fmt.Errorf("cannot find MovieLens: %w", err)
	}
	var sets []folder
	if info.IsDir() {
		sets, err = setsInFolder(location, searchDepth)
		if err == nil && !slices.ContainsFunc(sets, isWhole) {
			var zipped []folder
			zipped, err = setsInZips(location)
			sets = preferWhole(append(sets, zipped...))
		}
	} else {
		sets, err = setsInZip(location)
	}
	switch {
	case err != nil:
		return Sources{}, err
	case len(sets) == 0:
		return Sources{}, fmt.Errorf("%s holds no MovieLens set; name the folder or zip that has tags.csv, movies.csv and links.csv", location)
	case len(sets) > 1 && isWhole(sets[0]):
		var names []string
		for _, set := range sets {
			names = append(names, set.name)
		}
		return Sources{}, fmt.Errorf("%s holds several MovieLens sets; name one of %s", location, strings.Join(names, ", "))
	}
	return sets[0].sources()
}

// A folder holds the files of one directory that may be MovieLens's, by role.
type folder struct {
	name  string
	files map[string][]textfile.Source
}

// offer adds src if its base name is one of MovieLens's, such as Tags.csv.gz, or Kaggle's tag.csv.
func (f *folder) offer(base string, src textfile.Source) {
	role, extension, _ := strings.Cut(strings.TrimSuffix(strings.ToLower(base), ".gz"), ".")
	if slices.Contains([]string{"movies", "links", "tags", "movie", "link", "tag"}, role) && slices.Contains([]string{"csv", "tsv", "dat", "txt"}, extension) {
		if f.files == nil {
			f.files = map[string][]textfile.Source{}
		}
		f.files[role] = append(f.files[role], src)
	}
}

// with returns the files that have a role. A name in the singular counts only where none is in the plural.
func (f *folder) with(role string) []textfile.Source {
	if files := f.files[role]; files != nil {
		return files
	}
	return f.files[strings.TrimSuffix(role, "s")]
}

func (f *folder) isSet() bool { return f.with("tags") != nil || f.with("movies") != nil }

func isWhole(f folder) bool { return f.with("tags") != nil && f.with("movies") != nil }

func (f *folder) sources() (Sources, error) {
	movies, errMovies := f.pick("movies")
	links, errLinks := f.pick("links")
	tags, errTags := f.pick("tags")
	switch err := errors.Join(errMovies, errLinks, errTags); {
	case err != nil:
		return Sources{}, err
	case !tags.Given():
		return Sources{}, fmt.Errorf("%s has no tags.csv or tags.dat; use a MovieLens set with tags, such as ml-25m or ml-32m", f.name)
	case !movies.Given():
		return Sources{}, fmt.Errorf("%s has no movies.csv or movies.dat; unpack the whole set again", f.name)
	}
	return Sources{Movies: movies, Links: links, Tags: tags}, nil
}

// pick returns the file with a role. Beside its own gzipped copy, the plain file wins.
func (f *folder) pick(role string) (textfile.Source, error) {
	files := f.with(role)
	slices.SortFunc(files, func(a, b textfile.Source) int { return strings.Compare(a.Name, b.Name) })
	switch {
	case len(files) == 0:
		return textfile.Source{}, nil
	case len(files) == 1, len(files) == 2 && files[1].Name == files[0].Name+".gz":
		return files[0], nil
	}
	return textfile.Source{}, fmt.Errorf("both %s and %s could be MovieLens's %s; move one of them away", files[0].Name, files[1].Name, role)
}

func setsInFolder(dir string, depth int) ([]folder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	here := folder{name: dir}
	for _, entry := range entries {
		if !entry.IsDir() {
			here.offer(entry.Name(), textfile.Path(filepath.Join(dir, entry.Name())))
		}
	}
	if isWhole(here) || depth == 0 && here.isSet() {
		return []folder{here}, nil
	}
	var sets []folder
	for _, entry := range entries {
		if depth > 0 && !entry.Type().IsRegular() && !isHidden(entry.Name()) {
			// What cannot be listed is a link to a file or someone else's folder.
			below, _ := setsInFolder(filepath.Join(dir, entry.Name()), depth-1)
			sets = append(sets, below...)
		}
	}
	if here.isSet() {
		sets = append(sets, here)
	}
	return preferWhole(sets), nil
}

// preferWhole leaves out the sets that lack tags or movies, unless there are no
// others. A lone tags.csv may be the user's own, or an export in a built site.
func preferWhole(sets []folder) []folder {
	if !slices.ContainsFunc(sets, isWhole) {
		return sets
	}
	return slices.DeleteFunc(sets, func(f folder) bool { return !isWhole(f) })
}

func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "__MACOSX")
}

// setsInZips looks into the zips in dir. A damaged one matters only if no other holds a set.
func setsInZips(dir string) (sets []folder, damage error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if strings.EqualFold(filepath.Ext(entry.Name()), ".zip") && !isHidden(entry.Name()) {
			found, err := setsInZip(filepath.Join(dir, entry.Name()))
			sets, damage = append(sets, found...), errors.Join(damage, err)
		}
	}
	if len(sets) > 0 {
		return preferWhole(sets), nil
	}
	return nil, damage
}

func setsInZip(name string) ([]folder, error) {
	archive, err := zip.OpenReader(name)
	switch {
	case errors.Is(err, fs.ErrPermission):
		return nil, err
	case err != nil && strings.EqualFold(filepath.Ext(name), ".zip"):
		return nil, fmt.Errorf("%s is cut off, damaged or no zip (%w); download it again", name, err)
	case err != nil:
		return nil, fmt.Errorf("%s is neither a folder nor a zip; give --movielens the folder that holds MovieLens's files, or give a file of your own to --tags", name)
	}
	defer archive.Close()
	folders := map[string]folder{}
	for i, file := range archive.File {
		member := strings.ReplaceAll(file.Name, `\`, "/")
		dir, base := path.Split(member)
		if !strings.Contains(dir, "__MACOSX") {
			f := folders[dir]
			f.name = filepath.Join(name, dir)
			f.offer(base, textfile.Source{
				Name: filepath.Join(name, member),
				Open: func() (io.ReadCloser, error) { return openMember(name, i) },
			})
			folders[dir] = f
		}
	}
	var sets []folder
	for _, dir := range slices.Sorted(maps.Keys(folders)) {
		if f := folders[dir]; f.isSet() {
			sets = append(sets, f)
		}
	}
	return preferWhole(sets), nil
}

// openMember opens the file at an index of a zip. Closing it closes the zip.
func openMember(name string, index int) (io.ReadCloser, error) {
	archive, err := zip.OpenReader(name)
	if err != nil {
		return nil, err
	}
	if index >= len(archive.File) {
		archive.Close()
		return nil, errors.New("the zip changed while it was read")
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	member, err := archive.File[index].Open()
	if err != nil {
		archive.Close()
		return nil, err
	}
	return struct {
		io.Reader
		io.Closer
	}{member, archive}, nil
}
