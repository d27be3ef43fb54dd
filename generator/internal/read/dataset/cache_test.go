package dataset

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

func loadAndStore(ctx context.Context, src Sources, dir string) (*Dataset, error) {
	var storing sync.WaitGroup
	defer storing.Wait()
	return LoadCached(ctx, src, cache.Dir(dir), &storing)
}

func wantAsLoad(t *testing.T, src Sources, dir string) {
	t.Helper()
	got, err := loadAndStore(t.Context(), src, dir)
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, load(t, src), got)
}

func entriesIn(dir string) []string {
	entries, _ := filepath.Glob(filepath.Join(dir, "*"))
	return entries
}

func TestCacheEqualsLoad(t *testing.T) {
	dir := t.TempDir()
	for _, change := range []func(*Sources){
		func(*Sources) {},
		func(s *Sources) { s.Genre = "Crime" },
		func(s *Sources) { s.Tags = file(s.Tags.Name, tagsCSV+"1,1,new,0\n1,x,bad,0\n") },
		func(s *Sources) { s.Tags = file(s.Tags.Name, "userId,movieId,tag\n") },
		func(s *Sources) { s.Links.Name = "renamed.csv" },
		func(s *Sources) { s.IMDb = textfile.Source{} },
		func(s *Sources) { s.IMDb = file(s.IMDb.Name, "tconst\ttitleType\tgenres\n") },
		func(s *Sources) { s.MoreTags = []textfile.Source{file("more.csv", "imdb_id,tag\n6,a\n")} },
	} {
		src := smallSources()
		change(&src)
		wantAsLoad(t, src, dir)
		wantAsLoad(t, src, dir)
	}
}

func TestCacheIsUsedAndMended(t *testing.T) {
	dir, src := t.TempDir(), smallSources()
	wantAsLoad(t, src, dir)
	entry := entriesIn(dir)[0]
	whole, _ := os.ReadFile(entry)

	marked := load(t, src)
	marked.Spellings[0] = "from the cache"
	data, err := encode(marked)
	if err != nil {
		t.Fatal(err)
	}
	cacheEntry(cache.Dir(dir), src.Genre, slices.DeleteFunc(src.parts(), func(p part) bool { return !p.Given() })).Write(data)
	got, _ := loadAndStore(t.Context(), src, dir)
	wantEqual(t, marked, got)

	flipped := append([]byte(nil), whole...)
	flipped[len(flipped)-8] ^= 1
	for _, damaged := range [][]byte{nil, whole[:len(whole)/2], flipped} {
		if err := os.WriteFile(entry, damaged, 0o644); err != nil {
			t.Fatal(err)
		}
		wantAsLoad(t, src, dir)
		mended, _ := os.ReadFile(entry)
		wantEqual(t, whole, mended)
	}
}
