//go:build linux

// Benchmark measures noiratlas beside its peers, the Python reference and Hugo,
// and prints the table of docs/performance.md. Run it from the repository's top,
// on an idle machine.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

func main() {
	log.SetFlags(0)
	shared := flag.String("shared", "../shared", "the `folder` with the real data and the reference")
	work := flag.String("work", filepath.Join(os.TempDir(), "noiratlas-benchmark"), "a `folder` for the inputs, which are kept, and the sites; it needs 6 GB")
	python := flag.String("python", "/usr/bin/python3", "a Python with igraph, pandas, SciPy and PyStemmer")
	rounds := flag.Int("rounds", 3, "how often to measure everything; the table has the medians")
	flag.Parse()

	b := &bench{shared: *shared, work: *work, python: *python, samples: map[string][]float64{}}
	b.prepare()
	for round := range max(*rounds, 1) {
		log.Printf("Round %d", round+1)
		b.peers()
		b.coldBuilds()
		b.rebuilds()
	}
	// Last, as it swells this process, whose memory would count towards its children's peak.
	b.partitions()
	if b.err != nil {
		log.Fatal(b.err)
	}
	b.report()
}

func (b *bench) median(name string) float64 {
	values := slices.Sorted(slices.Values(b.samples[name]))
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func (b *bench) report() {
	m := b.median
	row := func(work, target string, met bool, format string, args ...any) {
		verdict := "met"
		if !met {
			verdict = "**missed**"
		}
		fmt.Printf("| %s | %s | %s | %s |\n", work, target, fmt.Sprintf(format, args...), verdict)
	}
	fmt.Printf("Medians of %d rounds on %d cores, with %s.\n\n", len(b.samples["build"]), runtime.NumCPU(), runtime.Version())
	fmt.Println("| work | target | measured | |\n|---|---|---|---|")

	gain := m("reference") / m("analyze")
	row("`analyze`", "8 times as fast as the reference", gain >= 8, "%.1f times: %.1f s against %.1f s", gain, m("analyze"), m("reference"))
	part := m("build") / (m("reference") + m("hugo"))
	row("`build` into an empty folder", "0.25 of the reference plus Hugo", part <= 0.25, "%.2f: %.1f s against %.1f s + %.1f s", part, m("build"), m("reference"), m("hugo"))
	row("Peak memory of `build`", "400 MB", m("build MB") <= 400, "%.0f MB (the reference %.0f MB, Hugo %.0f MB)", m("build MB"), m("reference MB"), m("hugo MB"))
	row("Size of the site", "400 MB", m("site MB") <= 400, "%.0f MB in %.0f files (%.0f MB of disk blocks)", m("site MB"), m("site files"), m("site blocks MB"))
	gain = m("reference partitions") / m("partitions")
	row("Exact partitions of ml-20m, `--min-users 1`", "50 times as fast, all proved", gain >= 50 && m("not proved") == 0,
		"%.0f times: %.3f s against %.1f s, %.0f not proved", gain, m("partitions"), m("reference partitions"), m("not proved"))
	for _, change := range []string{"one Markdown page", "`--theta`"} {
		part = m(change) / m("first")
		row("Second `build`, after a change of "+change, "0.5 of the first", part <= 0.5,
			"%.2f: %.1f s against %.1f s; files written: %.0f", part, m(change), m("first"), m(change+" files"))
	}
	for _, command := range []string{"analyze", "build"} {
		slower, larger := m(command+" 10")/m(command), m(command+" 10 MB")/m(command+" MB")
		row("`"+command+"` of ten times the input", "12 times the time and memory", slower <= 12 && larger <= 12,
			"%.1f times the time (%.0f s), %.1f times the memory (%.0f MB)", slower, m(command+" 10"), larger, m(command+" 10 MB"))
	}
}
