//go:build unix

package output

import (
	"fmt"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

const benchPages = 50_000

func benchNames() []string {
	names := make([]string, benchPages)
	for i := range names {
		names[i] = fmt.Sprintf("films/tt%07d.html", i)
	}
	return names
}

// buildFullSize writes 8 kB pages, each under a key. The first few carry the
// edition, and so differ from one edition to the next.
func buildFullSize(b *testing.B, dir string, keys cache.Dir, names []string, edition, changed int) {
	site, err := Begin(dir, Options{Cache: keys})
	must(b, err)
	must(b, parallel.TryWith(len(names), func() []byte { return make([]byte, 8000) }, func(page []byte, i int) error {
		key := names[i]
		if page[0] = 0; i < changed {
			page[0], key = byte(edition), fmt.Sprint(key, edition)
		}
		if _, kept := site.Keep(key); kept {
			return nil
		}
		return site.Under(key)(names[i], page)
	}))
	_, err = site.Commit()
	must(b, err)
}

func BenchmarkFirstBuild(b *testing.B) {
	names := benchNames()
	defer reportCPU(b, cpuTime(b))
	for b.Loop() {
		buildFullSize(b, filepath.Join(b.TempDir(), "site"), cache.Dir(b.TempDir()), names, 0, 0)
	}
}

func BenchmarkRebuild(b *testing.B) {
	dir, keys, names := filepath.Join(b.TempDir(), "site"), cache.Dir(b.TempDir()), benchNames()
	edition := 0
	buildFullSize(b, dir, keys, names, 0, 0)
	b.Run("lstat alone", func(b *testing.B) {
		defer reportCPU(b, cpuTime(b))
		for b.Loop() {
			must(b, parallel.Try(len(names), func(i int) error { _, err := lstat(join(dir, names[i])); return err }))
		}
	})
	b.Run("without keys", func(b *testing.B) {
		defer reportCPU(b, cpuTime(b))
		for b.Loop() {
			buildFullSize(b, dir, "", names, 0, 0)
		}
	})
	for _, changed := range []int{0, 1, 10, 1000, benchPages} {
		b.Run(fmt.Sprintf("changed=%d", changed), func(b *testing.B) {
			defer reportCPU(b, cpuTime(b))
			for b.Loop() {
				edition++
				buildFullSize(b, dir, keys, names, edition, changed)
			}
		})
	}
}

func cpuTime(b *testing.B) time.Duration {
	var used syscall.Rusage
	must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &used))
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}

// reportCPU adds a figure that holds on a busy machine too.
func reportCPU(b *testing.B, start time.Duration) {
	b.ReportMetric(float64((cpuTime(b)-start).Milliseconds())/float64(b.N), "cpu-ms/op")
}
