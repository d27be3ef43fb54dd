package cache

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func wantEntry(t *testing.T, e Entry, want string) {
	t.Helper()
	if got, found := e.Read(); string(got) != want || found != (want != "") {
		t.Errorf("read %q (found: %v), want %q", got, found, want)
	}
}

func TestAnEntryIsFoundByItsKindAndKeyAlone(t *testing.T) {
	dir := Dir(filepath.Join(t.TempDir(), "new"))
	dir.Entry("map", "a", "b", 1.5).Write([]byte("result"))
	wantEntry(t, dir.Entry("map", "a", "b", 1.5), "result")
	wantEntry(t, dir.Entry("map", "a b", 1.5), "")
	wantEntry(t, dir.Entry("map", "a", "b", 1.5000001), "")
	wantEntry(t, dir.Entry("dataset", "a", "b", 1.5), "")
}

func TestAnotherProgramFindsNothing(t *testing.T) {
	dir := Dir(t.TempDir())
	dir.Entry("map").Write([]byte("result"))
	defer func(own func() ([]byte, error)) { program = own }(program)
	program = func() ([]byte, error) { return []byte("another"), nil }
	wantEntry(t, dir.Entry("map"), "")
}

func TestADamagedEntryIsMissing(t *testing.T) {
	entry := Dir(t.TempDir()).Entry("map")
	entry.Write([]byte("result"))
	whole, _ := os.ReadFile(entry.path)
	for _, damaged := range [][]byte{nil, whole[:len(whole)-1], append([]byte("R"), whole[1:]...)} {
		if err := os.WriteFile(entry.path, damaged, 0o644); err != nil {
			t.Fatal(err)
		}
		wantEntry(t, entry, "")
	}
	entry.Write([]byte("again"))
	wantEntry(t, entry, "again")
}

func TestTheLeastRecentlyUsedOfAKindGo(t *testing.T) {
	dir := Dir(t.TempDir())
	dir.Entry("dataset").Write([]byte("other kind"))
	for i := range kept {
		dir.Entry("map", i).Write([]byte("old"))
		then := time.Unix(int64(1000+i), 0)
		if err := os.Chtimes(dir.Entry("map", i).path, then, then); err != nil {
			t.Fatal(err)
		}
	}
	wantEntry(t, dir.Entry("map", 0), "old")
	dir.Entry("map", kept).Write([]byte("new"))

	wantEntry(t, dir.Entry("map", 1), "")
	wantEntry(t, dir.Entry("map", 0), "old")
	wantEntry(t, dir.Entry("map", 2), "old")
	wantEntry(t, dir.Entry("dataset"), "other kind")
}

func TestNoFolderKeepsNothing(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	for _, dir := range []Dir{"", Dir(filepath.Join(file, "unwritable"))} {
		dir.Entry("map").Write([]byte("result"))
		wantEntry(t, dir.Entry("map"), "")
	}
}
