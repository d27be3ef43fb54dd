package output

import (
	"bufio"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// edition returns a site in which, from one n to the next, a third of the pages
// stay, a third change and a third are renamed.
func edition(n, pages int) tree {
	files := tree{"index.html": strconv.Itoa(n)}
	for i := range pages / 3 {
		files[fmt.Sprintf("films/same%d.html", i)] = "same"
		files[fmt.Sprintf("films/changed%d.html", i)] = strconv.Itoa(n)
		files[fmt.Sprintf("films/only%d-%d.html", n, i)] = "renamed"
	}
	return files
}

// TestMain lets the test binary act as a build for the tests to kill.
func TestMain(m *testing.M) {
	dir := os.Getenv("VICTIM_DIR")
	if dir == "" {
		os.Exit(m.Run())
	}
	var err error
	if system, ok := systems[os.Getenv("VICTIM_SYSTEM")]; ok {
		err = buildUntilStep(dir, system, changes[os.Getenv("VICTIM_CHANGE")].after)
	} else {
		err = buildForEver(dir)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// buildUntilStep prints a line and waits to be killed when it reaches the step.
func buildUntilStep(dir string, system func(*disk), next tree) error {
	last, err := strconv.Atoi(os.Getenv("VICTIM_STEP"))
	if err != nil {
		return err
	}
	var steps atomic.Int64
	_, err = tryBuild(dir, Options{}, next, func(d *disk) {
		system(d)
		interpose(d, func(op operation) error {
			if op != reading && steps.Add(1) > int64(last) {
				fmt.Println("ready")
				time.Sleep(time.Minute)
			}
			return nil
		})
	})
	return err
}

const killedPages = 60

// buildForEver prints a line after its first build.
func buildForEver(dir string) error {
	for n := 1; ; n++ {
		if _, err := tryBuild(dir, Options{}, edition(n, killedPages), nil); err != nil {
			return err
		}
		if n == 1 {
			fmt.Println("ready")
		}
	}
}

// killVictim starts a build and kills it a while after it is ready. It reports
// false if the build finished first.
func killVictim(t *testing.T, after time.Duration, env ...string) bool {
	t.Helper()
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), env...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	ready := bufio.NewScanner(stdout).Scan()
	if ready {
		time.Sleep(after)
		must(t, cmd.Process.Kill())
	}
	if err := cmd.Wait(); stderr.Len() > 0 || err != nil && !ready {
		t.Fatalf("the build failed: %v: %s", err, &stderr)
	}
	return ready
}

// beginAndAbort does the cleaning that the next build would.
func beginAndAbort(t *testing.T, dir string) {
	t.Helper()
	site, err := Begin(dir, Options{})
	must(t, err)
	site.Abort()
}

func TestKillAtEachStep(t *testing.T) {
	for _, c := range []struct{ system, change string }{
		{"native", "most"}, {"no exchange", "most"}, {"no links", "most"}, {"immovable", "most"},
		{"native", "few"}, {"native", "few names"},
	} {
		t.Run(c.system+"/"+c.change, func(t *testing.T) {
			t.Parallel()
			dir, change := newDir(t), changes[c.change]
			before, after := change.before.with(usersFiles), change.after.with(usersFiles)
			whole := func(when string, step int) tree {
				got := readTree(t, dir)
				if !maps.Equal(got, before) && !maps.Equal(got, after) {
					t.Fatalf("%s at step %d: %v", when, step, got)
				}
				return got
			}
			build(t, dir, change.before)
			plant(t, dir, usersFiles)
			for step := 0; killVictim(t, 0, "VICTIM_DIR="+dir, "VICTIM_SYSTEM="+c.system, "VICTIM_CHANGE="+c.change, "VICTIM_STEP="+strconv.Itoa(step)); step++ {
				if c.system == "native" && runtime.GOOS != "windows" {
					whole("a kill", step)
				}
				if c.system != "immovable" {
					beginAndAbort(t, dir)
					wantSite(t, dir, whole("cleaning up", step))
					wantNoLink(t, dir)
				}
				build(t, dir, change.before)
				wantSite(t, dir, before)
			}
			wantSite(t, dir, after)
		})
	}
}

func TestKillAtRandomMoments(t *testing.T) {
	dir := newDir(t)
	build(t, dir, edition(0, killedPages))
	plant(t, dir, usersFiles)
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		killVictim(t, time.Duration(random.IntN(20_000))*time.Microsecond, "VICTIM_DIR="+dir)
		if runtime.GOOS == "windows" {
			beginAndAbort(t, dir)
		}
		got := readTree(t, dir)
		n, err := strconv.Atoi(got["index.html"])
		must(t, err)
		if !maps.Equal(got, edition(n, killedPages).with(usersFiles)) {
			t.Fatalf("a kill left %v", got)
		}
	}
	build(t, dir, firstSite)
	wantSite(t, dir, firstSite.with(usersFiles))
}
