package output

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/klauspost/compress/gzip"
)

func TestFolderOfSomeoneElseIsRefused(t *testing.T) {
	dir, thesis := newDir(t), tree{"index.html": "mine", "CNAME": "x"}
	plant(t, dir, thesis)
	_, err := Begin(dir, Options{})
	wantError(t, err, "it holds index.html")
	_, err = Begin(join(dir, "index.html"), Options{})
	wantError(t, err, "is a file")
	wantSite(t, dir, thesis)
}

func TestFolderOfPlaceholdersCountsAsEmpty(t *testing.T) {
	dir := newDir(t)
	found := tree{".git": "gitdir: ../.git/worktrees/site", "CNAME": "x", ".gitkeep": "", ".nojekyll": "\n"}
	plant(t, dir, found)
	ours := tree{".nojekyll": ""}
	build(t, dir, firstSite.with(ours))
	build(t, dir, secondSite)
	wantSite(t, dir, secondSite.with(found).with(ours))
}

func TestFolderThatHoldsAnInputIsRefused(t *testing.T) {
	dir, outside := newDir(t), t.TempDir()
	build(t, dir, firstSite)
	plant(t, outside, tree{"tags.csv": ""})
	symlink(t, join(dir, "data"), join(outside, "in"))
	symlink(t, join(outside, "tags.csv"), join(dir, "out.csv"))
	for _, input := range []string{dir, join(dir, "data/list.csv"), join(outside, "in"), join(outside, "in/list.csv"), join(dir, "out.csv")} {
		_, err := Begin(dir, Options{Inputs: []string{input}})
		wantError(t, err, "holds the input "+input)
	}
	_, err := tryBuild(dir, Options{Inputs: []string{"", outside, filepath.Dir(dir), dir + "-data"}}, firstSite, nil)
	must(t, err)
}

func TestFolderWithinACopiedOneIsRefused(t *testing.T) {
	assets := t.TempDir()
	_, err := Begin(join(assets, "new/site"), Options{Copied: []string{assets}})
	wantError(t, err, "lies in "+assets)
	_, err = tryBuild(newDir(t), Options{Copied: []string{"", assets}}, firstSite, nil)
	must(t, err)
}

func TestWorkingDirectoryIsRefused(t *testing.T) {
	dir := newDir(t)
	build(t, dir, firstSite)
	t.Chdir(join(dir, "films"))
	for _, name := range []string{"..", dir} {
		_, err := Begin(name, Options{})
		wantError(t, err, "working directory")
	}
	t.Chdir(filepath.Dir(dir))
	build(t, "site/", secondSite)
	wantSite(t, dir, secondSite)
}

func TestParentOfALinkedWorkingDirectory(t *testing.T) {
	root, link := t.TempDir(), newDir(t)
	must(t, os.Mkdir(join(root, "project"), 0o777))
	symlink(t, join(root, "project"), link)
	t.Chdir(link)
	build(t, "../public", firstSite)
	wantSite(t, join(root, "public"), firstSite)
}

func TestLinkToTheFolderStaysALink(t *testing.T) {
	dir, link := newDir(t), newDir(t)
	symlink(t, dir, link) // which dangles at first
	for _, files := range []tree{firstSite, secondSite} {
		build(t, link, files)
		wantSite(t, dir, files)
		if _, err := os.Readlink(link); err != nil {
			t.Fatal(err)
		}
	}
}

func TestUnreadableManifestIsRefused(t *testing.T) {
	pack := func(text string) string {
		var b bytes.Buffer
		zw := gzip.NewWriter(&b)
		_, _ = zw.Write([]byte(text))
		must(t, zw.Close())
		return b.String()
	}
	whole := pack("noiratlas site 1\nindex.html\n")
	for manifest, want := range map[string]string{
		"":                                     "damaged",
		whole[:len(whole)-3]:                   "damaged",
		pack("something else\n"):               "damaged",
		pack("noiratlas site 1\n../outside\n"): "damaged",
		pack("noiratlas site 2\n"):             "upgrade",
	} {
		dir := newDir(t)
		plant(t, dir, firstSite.with(tree{manifestName: manifest}))
		_, err := Begin(dir, Options{})
		wantError(t, err, want)
		wantSite(t, dir, firstSite)
	}
}

func TestSecondBuildIsRefused(t *testing.T) {
	dir := newDir(t)
	first, err := Begin(dir, Options{})
	must(t, err)
	must(t, first.Write("index.html", []byte("first")))
	_, err = Begin(dir, Options{})
	wantError(t, err, "another build")
	_, err = first.Commit()
	must(t, err)
	wantSite(t, dir, tree{"index.html": "first"})
}

func TestRacingBuildsDoNotMix(t *testing.T) {
	dir := newDir(t)
	var builders sync.WaitGroup
	for builder := range 4 {
		builders.Go(func() {
			for range 100 {
				if _, err := tryBuild(dir, Options{}, edition(builder, 3), nil); err != nil && !strings.Contains(err.Error(), "another build") {
					t.Error(err)
				}
			}
		})
	}
	builders.Wait()
	winner, err := strconv.Atoi(readTree(t, dir)["index.html"])
	must(t, err)
	wantSite(t, dir, edition(winner, 3))
}
