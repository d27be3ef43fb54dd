package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"noiratlas": main})
}

// TestScripts runs the command on the sample, on a small set in $SET and $IMDB,
// and on that set as $MIRROR serves it.
func TestScripts(t *testing.T) {
	t.Parallel()
	dir := smallSet(t)
	mirror := httptest.NewServer(http.FileServer(http.Dir(dir)))
	t.Cleanup(mirror.Close)
	runScripts(t, "testdata/script",
		"SET="+filepath.Join(dir, "small"), "IMDB="+filepath.Join(dir, "title.basics.tsv.gz"), "MIRROR="+mirror.URL)
}

// TestScriptsOnRealData runs the command on the files in $DATA.
func TestScriptsOnRealData(t *testing.T) {
	t.Parallel()
	runScripts(t, "testdata/real", "DATA="+shared(t, "data"), "IMDB="+shared(t, "data/imdb/title.basics.tsv.gz"))
}

func runScripts(t *testing.T, dir string, vars ...string) {
	testscript.Run(t, testscript.Params{
		Dir:                 dir,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Vars = slices.Concat(env.Vars, isolation(t), vars)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "same": same, "dat2csv": datToCSV},
	})
}

// isolation is the environment that keeps the command from the user's cache, from
// npm and from the network. A request for another host fails the test.
func isolation(t *testing.T) []string {
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		t.Errorf("the command asked for %s", r.Host)
		w.WriteHeader(http.StatusForbidden)
	}))
	t.Cleanup(proxy.Close)
	home := t.TempDir()
	return []string{
		"PATH=" + filepath.SplitList(os.Getenv("PATH"))[0], // where TestMain put the command
		"HOME=" + home, "XDG_CACHE_HOME=" + home, "LocalAppData=" + home,
		"HTTP_PROXY=" + proxy.URL, "HTTPS_PROXY=" + proxy.URL, "NO_PROXY=", "no_proxy=",
		"NOIRATLAS_ECHARTS_CDN=off", "NOIRATLAS_PUBLISHERS=off",
	}
}

// command returns a call of program in the folder dir, in isolation.
func command(t *testing.T, dir, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), isolation(t)...)
	return cmd
}

func mustRun(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd.Args, err, out)
	}
	return string(out)
}

// exits CODE ARGS runs noiratlas and checks its exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec("noiratlas", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// same DIR DIR checks that two folders hold the same bytes under the same names.
func same(ts *testscript.TestScript, negated bool, args []string) {
	a, errA := checksums(ts.MkAbs(args[0]))
	b, errB := checksums(ts.MkAbs(args[1]))
	ts.Check(errors.Join(errA, errB))
	if names := differing(a, b); (len(names) > 0) != negated {
		ts.Fatalf("%d files differ: %v", len(names), names[:min(len(names), 5)])
	}
}

type tree map[string][sha256.Size]byte

func checksums(dir string) (tree, error) {
	sums, fsys := tree{}, os.DirFS(dir)
	return sums, fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(fsys, name)
		sums[name] = sha256.Sum256(data)
		return err
	})
}

func differing(a, b tree) []string {
	all := maps.Clone(a)
	maps.Copy(all, b)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool { return a[name] == b[name] })
}

// dat2csv FROM TO HEADER saves the rows of one of MovieLens 10M's files as CSV.
func datToCSV(ts *testscript.TestScript, _ bool, args []string) {
	rows := [][]string{strings.Split(args[2], ",")}
	for line := range strings.Lines(ts.ReadFile(args[0])) {
		row := strings.Split(strings.TrimRight(line, "\r\n"), "::")
		if len(row) != len(rows[0]) {
			ts.Fatalf("%q has %d fields", line, len(row))
		}
		rows = append(rows, row)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), asCSV(rows), 0o644))
}

func TestInstalledBinaryWorksInAnyFolder(t *testing.T) {
	t.Parallel()
	bin, dir := t.TempDir(), t.TempDir()
	install := exec.CommandContext(t.Context(), "go", "install", ".")
	install.Env = append(os.Environ(), "GOBIN="+bin)
	mustRun(t, install)
	program := filepath.Join(bin, "noiratlas")

	for _, c := range []struct {
		name string
		args func(*testing.T) []string
	}{
		{"sample", func(*testing.T) []string { return nil }},
		{"real data", func(t *testing.T) []string {
			return []string{"--movielens", shared(t, "data/ml-20m"), "--imdb", shared(t, "data/imdb/title.basics.tsv.gz")}
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			mustRun(t, command(t, dir, program, append([]string{"build"}, c.args(t)...)...))
			if out := mustRun(t, command(t, dir, program, "check")); !strings.Contains(out, "site is sound") {
				t.Error(out)
			}
		})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("in a fixture: %v", err))
	}
	return value
}

// shared finds real data as the generator's tests do, whose helper is internal to it.
func shared(t *testing.T, name string) string {
	t.Helper()
	path := must(filepath.Abs(filepath.Join(cmp.Or(os.Getenv("NOIRATLAS_SHARED"), "../../../shared"), name)))
	if _, err := os.Stat(path); err != nil {
		missing(t, "this test needs real data that may not be redistributed: %v", err)
	}
	return path
}

// missing skips a test that lacks something, or fails it in the full test run.
func missing(t *testing.T, format string, args ...any) {
	t.Helper()
	if os.Getenv("NOIRATLAS_REQUIRE_ALL") != "" {
		t.Fatalf(format, args...)
	}
	t.Skipf(format, args...)
}
