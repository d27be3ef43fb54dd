//go:build linux

package main

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const sharedKeywords = "tmdb/keywords.csv.zip"

// Each further copy of the films in a scaled input has its ids raised by these.
const imdbStep, movieStep, tmdbStep = 20_000_000, 1_000_000, 10_000_000

// once returns the path of an input in the work folder, which it first makes if it is absent.
func (b *bench) once(name string, write func(path string)) string {
	if _, err := os.Stat(b.at(name)); err != nil && b.err == nil {
		log.Printf("Writing %s", name)
		if write(b.fresh("unfinished-" + name)); b.err == nil {
			b.check(os.Rename(b.at("unfinished-"+name), b.at(name)))
		}
	}
	return b.at(name)
}

// scaled is a MovieLens set of factor times 25M's size, with IMDb's file.
func (b *bench) scaled(factor int) string {
	return b.once("scale"+strconv.Itoa(factor), func(path string) {
		b.run("", b.python, b.reference("make-scale.py"), path, strconv.Itoa(factor))
	})
}

// eachRow passes a table's header, and then its rows.
func (b *bench) eachRow(fsys fs.FS, name string, visit func(row []string)) {
	file, err := fsys.Open(name)
	if b.check(err); err != nil {
		return
	}
	defer file.Close()
	table := csv.NewReader(file)
	row, err := table.Read()
	for ; err == nil; row, err = table.Read() {
		visit(row)
	}
	if !errors.Is(err, io.EOF) {
		b.check(err)
	}
}

func (b *bench) writeTable(path string, rows func(add func(row ...string))) {
	file, err := os.Create(path)
	if b.check(err); err != nil {
		return
	}
	table := csv.NewWriter(file)
	rows(func(row ...string) { b.check(table.Write(row)) })
	table.Flush()
	b.check(errors.Join(table.Error(), file.Close()))
}

// sizeOf32M is the first 87,585 titles of the input of factor 2, with their tags. Both copies of a film have its real keywords.
func (b *bench) sizeOf32M() string {
	const titles = 87_585
	return b.once("size32m", func(dir string) {
		doubled := b.scaled(2)
		b.check(errors.Join(os.Mkdir(dir, 0o755), os.Link(filepath.Join(doubled, imdbFile), filepath.Join(dir, imdbFile))))
		tmdb, kept := map[string]int{}, map[string]bool{}
		b.eachRow(os.DirFS(b.data("ml-25m")), "links.csv", func(row []string) { tmdb[row[0]], _ = strconv.Atoi(row[2]) })
		copyRows := func(name string, keep func(row []string) bool) {
			b.writeTable(filepath.Join(dir, name), func(add func(...string)) {
				b.eachRow(os.DirFS(doubled), name, func(row []string) {
					if keep(row) {
						add(row...)
					}
				})
			})
		}
		copyRows("movies.csv", func(row []string) bool {
			if len(kept) <= titles { // the header is one of them
				kept[row[0]] = true
			}
			return kept[row[0]]
		})
		copyRows("tags.csv", func(row []string) bool { return kept[row[1]] })
		copyRows("links.csv", func(row []string) bool {
			movie, _ := strconv.Atoi(row[0])
			if id := tmdb[strconv.Itoa(movie%movieStep)]; id != 0 {
				row[2] = strconv.Itoa(id + movie/movieStep*tmdbStep)
			}
			return kept[row[0]]
		})
		archive, err := zip.OpenReader(b.data(sharedKeywords))
		if b.check(err); err != nil {
			return
		}
		defer archive.Close()
		b.writeTable(filepath.Join(dir, "keywords.csv"), func(add func(...string)) {
			b.eachRow(archive, "keywords.csv", func(row []string) {
				add(row...)
				if id, err := strconv.Atoi(row[0]); err == nil {
					add(strconv.Itoa(id+tmdbStep), row[1])
				}
			})
		})
	})
}

// reviews is a table of Stanford's reviews, once for each copy of the films in the input of that factor.
func (b *bench) reviews(factor int) string {
	return b.once("reviews"+strconv.Itoa(factor)+".csv", func(path string) {
		films := map[string][]string{} // by folder, such as "aclImdb/train/pos"
		b.eachMember(regexp.MustCompile(`^(.*/)urls_(\w+)\.txt$`), func(name []string, text string) {
			films[name[1]+name[2]] = regexp.MustCompile(`tt\d+`).FindAllString(text, -1)
		})
		b.writeTable(path, func(add func(...string)) {
			add("imdb_id", "review")
			b.eachMember(regexp.MustCompile(`^(.*)/(\d+)_\d+\.txt$`), func(name []string, text string) {
				line, _ := strconv.Atoi(name[2])
				id, _ := strconv.Atoi(films[name[1]][line][len("tt"):])
				for n := range factor {
					add(fmt.Sprintf("tt%07d", id+n*imdbStep), text)
				}
			})
		})
	})
}

// eachMember passes the files of Stanford's archive whose names match, with the submatches.
func (b *bench) eachMember(pattern *regexp.Regexp, visit func(name []string, text string)) {
	file, err := os.Open(b.data(sharedReviews))
	if b.check(err); err != nil {
		return
	}
	defer file.Close()
	unpacked, err := gzip.NewReader(bufio.NewReader(file))
	for archive := tar.NewReader(unpacked); err == nil; {
		var header *tar.Header
		if header, err = archive.Next(); err == nil && pattern.MatchString(header.Name) {
			var text []byte
			text, err = io.ReadAll(archive)
			visit(pattern.FindStringSubmatch(header.Name), string(text))
		}
	}
	if !errors.Is(err, io.EOF) {
		b.check(err)
	}
}

// writeHugoSite has a bare page for each film of the reference's result, and copies of them up to so many pages.
func (b *bench) writeHugoSite(pages int) {
	var rows [][]string
	if b.eachRow(os.DirFS(b.at("reference")), "films.csv", func(row []string) { rows = append(rows, row) }); b.err != nil {
		return
	}
	b.writeTable(b.at("pages.csv"), func(add func(...string)) {
		add(rows[0]...)
		for page, films := 0, rows[1:]; page < pages; page++ {
			row := slices.Clone(films[page%len(films)])
			row[0] += strings.Repeat("x", page/len(films))
			add(row...)
		}
	})
	b.run("", b.python, b.reference("make-hugo.py"), b.at("pages.csv"), b.fresh("hugo"))
}
