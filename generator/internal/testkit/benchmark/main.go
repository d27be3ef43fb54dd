//go:build linux

// Benchmark measures noiratlas beside its peers, the Python reference and Hugo,
// and prints the table of docs/performance.md. Run it from the repository's top,
// on an idle machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

func main() {
	log.SetFlags(0)
	shared := flag.String("shared", "../shared", "the `folder` with the real data and the reference")
	work := flag.String("work", filepath.Join(os.TempDir(), "noiratlas-benchmark"), "a `folder` for the inputs, which are kept, and the sites; it needs 12 GB")
	python := flag.String("python", "/usr/bin/python3", "a Python with igraph, pandas, SciPy and PyStemmer")
	rounds := flag.Int("rounds", 3, "how often to measure everything; the table has the medians. The tenfold input and the partitions are run once")
	only := flag.String("only", "first,rebuilds,serve,sources,large,tenfold,partitions", "the `parts` to measure; rebuilds and serve need first")
	flag.Parse()

	b := &bench{shared: *shared, work: *work, python: *python, samples: map[string][]float64{}}
	b.prepare()
	parts := strings.Split(*only, ",")
	for round := range max(*rounds, 1) {
		log.Printf("Round %d", round+1)
		for _, part := range []struct {
			name    string
			measure func()
		}{{"first", b.firstBuilds}, {"rebuilds", b.rebuilds}, {"serve", b.serving}, {"sources", b.sources}, {"large", b.large}} {
			if slices.Contains(parts, part.name) && b.err == nil {
				part.measure()
			}
		}
	}
	if slices.Contains(parts, "tenfold") {
		b.tenfold()
	}
	// Last, as it swells this process, whose memory would count towards its children's peak.
	if slices.Contains(parts, "partitions") {
		b.partitions()
	}
	if b.err != nil {
		log.Fatal(b.err)
	}
	b.report()
}

// median is NaN for what was not measured.
func (b *bench) median(name string) float64 {
	values := slices.Sorted(slices.Values(b.samples[name]))
	if len(values) == 0 {
		return math.NaN()
	}
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func (b *bench) report() {
	m := b.median
	row := func(work, format string, args ...any) {
		if measured := fmt.Sprintf(format, args...); !strings.Contains(measured, "NaN") {
			fmt.Printf("| %s | %s |\n", work, measured)
		}
	}
	fmt.Printf("On %d cores, with %s.\n\n| work | measured |\n|---|---|\n", runtime.NumCPU(), runtime.Version())
	row("`analyze`", "%.1f s; the Python implementation takes %.1f times as long (%.1f s)", m("analyze"), m("reference")/m("analyze"), m("reference"))
	row("A first `build`", "%.1f s and %.0f MB; Hugo takes %.1f s and %.0f MB for as many bare pages", m("build"), m("build MB"), m("hugo"), m("hugo MB"))
	row("Its site", "%.0f MB in %.0f files, of which %.0f are pages", m("site MB"), m("site files"), m("site pages"))
	for _, change := range []string{"a Markdown page", "a note", "`--theta`"} {
		row("A second `build`, after a change of "+change, "%.1f s, or %.2f of the first", m(change), m(change)/m("build"))
	}
	for _, e := range atlasEdits {
		format, values := "%.2f s, or %.3f of a first build", []any{m("serve " + e.what), m("serve "+e.what) / m("build")}
		if hugo := m("hugo " + e.what); !math.IsNaN(hugo) {
			format, values = format+"; Hugo's server takes %.2f s", append(values, hugo)
		}
		row("`serve`, from saving "+e.what+" to the browser", format, values...)
	}
	added := m("all sources") - m("tags alone")
	row("Keywords and reviews, added to `analyze` on ml-20m", "%.1f s, or %.1f times `gzip -t` on the reviews, and %.0f MB; %.2f s once cached",
		added, added/m("gzip"), m("all sources MB")-m("tags alone MB"), m("all sources cached")-m("tags alone cached"))
	row("`build` at 32M's size, with keywords and reviews", "%.0f s and %.0f MB, for a site of %.0f MB in %.0f files that `check` passes",
		m("32M"), m("32M MB"), m("32M site MB"), m("32M site files"))
	for _, command := range []string{"analyze", "build"} {
		once, tenfold := command+" 1", command+" 10"
		row("`"+command+"` of ten times the input, reviews included", "%.1f times the time (%.0f s) and %.1f times the memory (%.0f MB)",
			m(tenfold)/m(once), m(tenfold), m(tenfold+" MB")/m(once+" MB"), m(tenfold+" MB"))
	}
	row("Exact partitions of ml-20m, `--min-users 1`", "%.3f s, with %.0f not proved; an integer program takes %.0f s", m("partitions"), m("not proved"), m("reference partitions"))
}
