//go:build linux

package main

import (
	"context"
	"encoding/json"
	"log"
	"os"
	"path/filepath"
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
	for _, factor := range []string{"1", "10"} {
		if _, err := os.Stat(b.input(factor)); err != nil {
			log.Printf("Writing the input of factor %s", factor)
			b.run("", b.python, b.reference("make-scale.py"), b.fresh("unfinished"), factor)
			if b.err == nil {
				b.check(os.Rename(b.at("unfinished"), b.input(factor)))
			}
		}
	}
	// This puts ECharts in the cache, so that no measured build waits for it.
	b.run("", b.at("noiratlas"), "build", "--config", "none", "--cache-dir", b.at("cache"), "--out", b.fresh("site"))
}

func (b *bench) input(factor string) string { return b.at("scale" + factor) }

func (b *bench) reference(name string) string { return filepath.Join(b.shared, "reference", name) }

func (b *bench) runReference(name, movielens, imdb string, flags ...string) []byte {
	return b.run(name, b.python, append([]string{
		b.reference("reference.py"), "--movielens", movielens, "--basics", imdb, "--drop", b.reference("drop.txt"), "--out", b.fresh("reference"),
	}, flags...)...)
}

// runAtlas gives noiratlas the same input and the same tags to drop as the reference.
func (b *bench) runAtlas(name, command, factor string, flags ...string) {
	b.run(name, b.at("noiratlas"), append([]string{
		command, "--config", "none", "--movielens", b.input(factor), "--imdb", filepath.Join(b.input(factor), imdbFile),
		"--drop", b.reference("drop.txt"), "--cache-dir", b.at("cache"), "--out", b.at("site"),
	}, flags...)...)
}

func (b *bench) peers() {
	b.runReference("reference", b.input("1"), filepath.Join(b.input("1"), imdbFile))
	b.run("", b.python, b.reference("make-hugo.py"), b.at("reference", "films.csv"), b.fresh("hugo"))
	b.run("hugo", "hugo", "--source", b.at("hugo"))
}

func (b *bench) coldBuilds() {
	for _, command := range []string{"analyze", "build"} {
		b.fresh("site")
		b.runAtlas(command, command, "1", "--no-cache")
	}
	b.weighSite()
	for _, command := range []string{"analyze", "build"} {
		b.fresh("site")
		b.runAtlas(command+" 10", command, "10", "--no-cache")
	}
}

func (b *bench) rebuilds() {
	b.fresh("site")
	b.fresh("cache", "steps")
	b.check(os.Mkdir(b.fresh("content"), 0o755))
	build := func(name, text string, flags ...string) {
		b.check(os.WriteFile(b.at("content", "essay.md"), []byte("# An essay\n\n"+text), 0o644))
		start := time.Now()
		b.runAtlas(name, "build", "1", append(flags, "--content", b.at("content"))...)
		b.countWritten(name+" files", start)
	}
	build("first", "A draft.")
	build("one Markdown page", "A second draft.")
	build("`--theta`", "A second draft.", "--theta", "paper")
}

// partitions times the same step in both programs: from the film-tag matrix to the groups.
func (b *bench) partitions() {
	movielens, imdb := filepath.Join(b.shared, "data", "ml-20m"), filepath.Join(b.shared, "data", "imdb", imdbFile)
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
