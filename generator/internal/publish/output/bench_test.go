package output

import (
	"fmt"
	"path/filepath"
	"testing"

	"golang.org/x/sync/errgroup"
)

const benchPages = 40_000

// buildFullSize writes 8 kB pages from two goroutines. The first few pages
// carry the edition, and so differ from one edition to the next.
func buildFullSize(b *testing.B, dir string, edition, changed int) {
	site, err := Begin(dir, Options{})
	must(b, err)
	var g errgroup.Group
	for worker := range 2 {
		g.Go(func() error {
			page := make([]byte, 8000)
			for i := worker; i < benchPages; i += 2 {
				page[0] = 0
				if i < changed {
					page[0] = byte(edition)
				}
				if err := site.Write(fmt.Sprintf("films/tt%07d.html", i), page); err != nil {
					return err
				}
			}
			return nil
		})
	}
	must(b, g.Wait())
	_, err = site.Commit()
	must(b, err)
}

func BenchmarkFirstBuild(b *testing.B) {
	for b.Loop() {
		buildFullSize(b, filepath.Join(b.TempDir(), "site"), 0, 0)
	}
}

func BenchmarkRebuild(b *testing.B) {
	dir := filepath.Join(b.TempDir(), "site")
	edition := 0
	for _, changed := range []int{0, 1, 100, benchPages} {
		b.Run(fmt.Sprintf("changed=%d", changed), func(b *testing.B) {
			buildFullSize(b, dir, edition, changed)
			for b.Loop() {
				edition++
				buildFullSize(b, dir, edition, changed)
			}
		})
	}
}
