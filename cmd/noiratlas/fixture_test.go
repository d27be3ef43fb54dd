package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/noiratlas/noiratlas/content"
)

// smallSet recasts the sample as the publishers' files: the folder "small", zips
// of it under two sets' names, and IMDb's files. In those, Chinatown has moved to
// the id tt9999999, and M is labelled noir. The folder "partial" holds one zip
// alone, and "wrong" holds it under the other's name.
func smallSet(t *testing.T) (dir string) {
	read := func(name string) [][]string {
		return must(csv.NewReader(bytes.NewReader(must(fs.ReadFile(content.FS, name)))).ReadAll())[1:]
	}
	movies, links := [][]string{{"movieId", "title", "genres"}}, [][]string{{"movieId", "imdbId", "tmdbId"}}
	basics := []string{"tconst\ttitleType\tprimaryTitle\toriginalTitle\tisAdult\tstartYear\tendYear\truntimeMinutes\tgenres"}
	movieOf := map[string]string{}
	for _, film := range read("sample/films.csv") {
		movie, id, title, genres := film[0], "tt"+film[1], film[2], film[3]
		movieOf[id] = movie
		movies, links = append(movies, []string{movie, title, genres}), append(links, []string{movie, film[1], ""})
		switch id {
		case "tt0071315":
			id = "tt9999999"
		case "tt0022100":
			genres = "Film-Noir"
		}
		basics = append(basics, strings.Join([]string{id, "movie", title, title, "0", `\N`, `\N`, `\N`, strings.ReplaceAll(genres, "|", ",")}, "\t"))
	}
	tags := [][]string{{"userId", "movieId", "tag", "timestamp"}}
	for user, use := range read("sample/tags.csv") {
		tags = append(tags, []string{strconv.Itoa(user + 1), movieOf[use[0]], use[1], "0"})
	}

	set := func(folder string) fstest.MapFS {
		return fstest.MapFS{
			folder + "/movies.csv": {Data: asCSV(movies)}, folder + "/links.csv": {Data: asCSV(links)}, folder + "/tags.csv": {Data: asCSV(tags)},
		}
	}
	files := set("small")
	latest := set("ml-latest")
	latest["ml-latest/README.txt"] = &fstest.MapFile{Data: []byte("This dataset (ml-latest) is made up.\n")}
	files["ml-latest.zip"] = zipped(t, latest)
	files["partial/ml-latest.zip"], files["wrong/ml-20m.zip"] = files["ml-latest.zip"], files["ml-latest.zip"]
	// A download is checked by its number of movies.
	for n := len(movies); n <= 27_278; n++ {
		id := strconv.Itoa(8_000_000 + n)
		movies, links = append(movies, []string{id, "Filler (2000)", "Documentary"}), append(links, []string{id, id, ""})
	}
	files["ml-20m.zip"] = zipped(t, set("ml-20m"))
	files["aclImdb_v1.tar.gz"] = gzipped(t, "not Stanford's")
	files["title.basics.tsv.gz"] = gzipped(t, strings.Join(basics, "\n")+"\n")
	files["name.basics.tsv.gz"] = gzipped(t, "nconst\tprimaryName\tknownForTitles\nnm0000485\tFritz Lang\ttt0022100\n")
	dir = t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

func asCSV(rows [][]string) []byte {
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(rows) // a buffer takes everything
	return b.Bytes()
}

func zipped(t *testing.T, files fs.FS) *fstest.MapFile {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	if err := errors.Join(w.AddFS(files), w.Close()); err != nil {
		t.Fatal(err)
	}
	return &fstest.MapFile{Data: b.Bytes()}
}

func gzipped(t *testing.T, text string) *fstest.MapFile {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	must(w.Write([]byte(text)))
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return &fstest.MapFile{Data: b.Bytes()}
}
