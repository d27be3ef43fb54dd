//go:build linux

package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

const imdbFile = "title.basics.tsv.gz"

func (b *bench) prepare() {
	b.check(os.MkdirAll(b.work, 0o755))
	b.run("", "go", "build", "-o", b.at("noiratlas"), "./cmd/noiratlas")
	// This puts ECharts in the cache, so that no measured build waits for it.
	b.run("", b.at("noiratlas"), "build", "--config", "none", "--cache-dir", b.at("cache"), "--out", b.fresh("site"))
}

func (b *bench) data(name string) string { return filepath.Join(b.shared, "data", name) }

func (b *bench) reference(name string) string { return filepath.Join(b.shared, "reference", name) }

func (b *bench) runReference(name, movielens, imdb string, flags ...string) []byte {
	return b.run(name, b.python, append([]string{
		b.reference("reference.py"), "--movielens", movielens, "--basics", imdb, "--drop", b.reference("drop.txt"), "--out", b.fresh("reference"),
	}, flags...)...)
}

// flags give noiratlas the same input and the same tags to drop as the reference.
func (b *bench) flags(command, input string, more ...string) []string {
	return append([]string{
		command, "--config", "none", "--movielens", input, "--imdb", filepath.Join(input, imdbFile),
		"--drop", b.reference("drop.txt"), "--cache-dir", b.at("cache"), "--out", b.at("site"),
	}, more...)
}

func (b *bench) runAtlas(name, command, input string, more ...string) {
	b.run(name, b.at("noiratlas"), b.flags(command, input, more...)...)
}

// runFirst starts with no site and an empty cache, which it fills.
func (b *bench) runFirst(name, command, input string, more ...string) {
	b.fresh("site")
	b.fresh("cache", "steps")
	b.runAtlas(name, command, input, more...)
}

func (b *bench) firstBuilds() {
	input := b.scaled(1)
	b.runReference("reference", input, filepath.Join(input, imdbFile))
	b.runFirst("analyze", "analyze", input)
	b.runFirst("build", "build", input)
	b.weighSite("site")
	b.writeHugoSite(int(b.median("site pages")))
	b.run("hugo", "hugo", "--source", b.at("hugo"))
}

func (b *bench) write(name, text string) {
	b.check(os.MkdirAll(filepath.Dir(b.at(name)), 0o755))
	b.check(os.WriteFile(b.at(name), []byte(text), 0o644))
}

func (b *bench) rebuilds() {
	b.fresh("content")
	b.write("content/essay.md", "# An essay\n\nA draft.")
	input, content := b.scaled(1), "--content="+b.at("content")
	b.runFirst("", "build", input, content)
	b.write("content/essay.md", "# An essay\n\nA second draft.")
	b.runAtlas("a Markdown page", "build", input, content)
	b.write("content/films/tt0022100.md", "A note.")
	b.runAtlas("a note", "build", input, content)
	b.runAtlas("`--theta`", "build", input, content, "--theta", "paper")
}

const sharedReviews = "reviews/aclImdb_v1.tar.gz"

func (b *bench) sources() {
	b.run("gzip", "gzip", "-t", b.data(sharedReviews))
	input, imdb := b.data("ml-20m"), "--imdb="+b.data("imdb/"+imdbFile)
	both := []string{imdb, "--keywords", b.data(sharedKeywords), "--reviews", b.data(sharedReviews)}
	b.runFirst("tags alone", "analyze", input, imdb)
	b.runAtlas("tags alone cached", "analyze", input, imdb)
	b.runFirst("all sources", "analyze", input, both...)
	b.runAtlas("all sources cached", "analyze", input, both...)
}

func (b *bench) large() {
	input := b.sizeOf32M()
	b.runFirst("32M", "build", input, "--keywords", filepath.Join(input, "keywords.csv"), "--reviews", b.data(sharedReviews), "--base-url", "https://example.org/atlas/")
	b.weighSite("32M site")
	b.run("", b.at("noiratlas"), "check", b.at("site"))
}

func (b *bench) tenfold() {
	for _, factor := range []int{1, 10} {
		for _, command := range []string{"analyze", "build"} {
			b.runFirst(command+" "+strconv.Itoa(factor), command, b.scaled(factor), "--reviews", b.reviews(factor))
		}
	}
	b.fresh("site")
}

// partitions times the same step in both programs: from the film-tag matrix to the groups.
func (b *bench) partitions() {
	movielens, imdb := b.data("ml-20m"), b.data("imdb/"+imdbFile)
	var laps struct{ Seconds struct{ Cluster float64 } }
	b.check(json.Unmarshal(b.runReference("", movielens, imdb, "--min-users", "1", "--theta", "1.26,0.43,0.43,0.43"), &laps))
	b.record("reference partitions", laps.Seconds.Cluster)

	sources, err := dataset.OpenMovieLens(movielens)
	b.check(err)
	sources.IMDb, sources.Genre = textfile.Path(imdb), "Film-Noir"
	data, err := dataset.Load(context.Background(), sources)
	b.check(err)
	drop, err := dataset.ReadTagList(textfile.Path(b.reference("drop.txt")))
	if b.check(err); b.err != nil {
		return
	}
	kept := vocabulary.Build(data, vocabulary.Rules{MinUsers: 1, MinFilms: 11, Drop: drop})
	start := time.Now()
	graph, err := taggraph.Build(kept.Films, len(kept.Tags))
	b.record("partitions", time.Since(start).Seconds())
	if b.check(err); b.err != nil {
		return
	}
	open := 0.0
	for _, subgraph := range graph.Subgraphs {
		if !subgraph.Proved {
			open++
		}
	}
	b.record("not proved", open)
}
