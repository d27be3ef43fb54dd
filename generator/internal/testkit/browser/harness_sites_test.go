package browser

import (
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/noiratlas/noiratlas/generator"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

// builds maps a Config, as text, to the function that builds it once.
var builds sync.Map

// scratchInputs is held from writing a shared site's inputs until it is built, as tests run in parallel.
var scratchInputs sync.Mutex

// buildSite returns the folder of the site that cfg gives. Tests share it, so none may change it.
func buildSite(t testing.TB, cfg generator.Config) string {
	t.Helper()
	chromium(t) // a site is of no use without it
	cfg.ECharts = nodeModule(t, "echarts/dist/echarts.min.js")
	cfg.CacheDir, cfg.NoCache, cfg.Offline = filepath.Join(scratch, "cache"), true, true
	build, _ := builds.LoadOrStore(fmt.Sprintf("%#v", cfg), sync.OnceValues(func() (string, error) {
		dir, err := os.MkdirTemp(scratch, "")
		if err != nil {
			return "", err
		}
		cfg.Out = filepath.Join(dir, "site")
		_, err = generator.Build(context.Background(), cfg)
		return cfg.Out, err
	}))
	dir, err := build.(func() (string, error))()
	if err != nil {
		t.Fatalf("building the site: %v", err)
	}
	return dir
}

// sampleSite is built from the embedded sample.
func sampleSite(t testing.TB) string {
	t.Helper()
	return buildSite(t, generator.Config{})
}

// realSite is built from realConfig.
func realSite(t testing.TB) string {
	t.Helper()
	return buildSite(t, realConfig(t))
}

// realConfig is MovieLens 20M at the paper's thresholds, with facts and a list to evaluate against.
func realConfig(t testing.TB) generator.Config {
	t.Helper()
	return generator.Config{
		MovieLens: testenv.Shared(t, "data/ml-20m"),
		IMDb:      testenv.Shared(t, "data/imdb/title.basics.tsv.gz"),
		Facts:     testenv.Shared(t, "data/film-facts.csv"),
		List:      testenv.Shared(t, "data/lists/wiki-noir.csv"),
		Theta:     "paper",
	}
}

// nodeModule returns the path of a file that "npm ci --prefix .ci" installs.
func nodeModule(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(testenv.Root(t), ".ci", "node_modules", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		testenv.Missing(t, `this test needs the result of "npm ci --prefix .ci": %v`, err)
	}
	return path
}

// readTable returns the rows of a CSV file, such as an export, each by its header's names.
func readTable(t testing.TB, path ...string) []map[string]string {
	t.Helper()
	file, err := os.Open(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil || len(records) == 0 {
		t.Fatalf("%s has no header: %v", file.Name(), err)
	}
	rows := make([]map[string]string, len(records)-1)
	for i, record := range records[1:] {
		rows[i] = map[string]string{}
		for column, name := range records[0] {
			rows[i][name] = record[column]
		}
	}
	return rows
}
