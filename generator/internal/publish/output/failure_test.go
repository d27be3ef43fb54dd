package output

import (
	"bufio"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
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

// systems make a disk as poor as those that users have.
var systems = map[string]func(*disk){
	"native":      func(*disk) {},
	"no exchange": withoutExchange,
	"no links": func(d *disk) {
		withoutExchange(d)
		d.link = func(_, _ string) error { return errors.ErrUnsupported }
	},
	"immovable": func(d *disk) {
		withoutExchange(d)
		d.rename = func(from, to string) error {
			if strings.HasSuffix(from, "site") {
				return syscall.EBUSY
			}
			return os.Rename(from, to)
		}
	},
}

func withoutExchange(d *disk) {
	d.exchange = func(_, _ string) error { return errors.ErrUnsupported }
}

// interpose calls before ahead of each operation, which fails with its error.
func interpose(d *disk, before func() error) {
	for _, op := range []*func(a, b string) error{&d.link, &d.rename, &d.exchange} {
		inner := *op
		*op = func(a, b string) error {
			if err := before(); err != nil {
				return err
			}
			return inner(a, b)
		}
	}
	d.create = func(path string, data []byte) error {
		if err := before(); err != nil {
			_ = create(path, data[:len(data)/2])
			return err
		}
		return create(path, data)
	}
}

func TestFullDiskLeavesThePreviousSite(t *testing.T) {
	for _, system := range []string{"native", "no exchange", "no links"} {
		t.Run(system, func(t *testing.T) {
			dir := newDir(t)
			build(t, dir, firstSite)
			plant(t, dir, usersFiles)
			for room := int64(0); ; room++ {
				var steps atomic.Int64
				_, err := tryBuild(dir, Options{}, secondSite, func(d *disk) {
					systems[system](d)
					interpose(d, func() error {
						if steps.Add(1) > room {
							return syscall.ENOSPC
						}
						return nil
					})
				})
				if err == nil {
					break
				}
				if !errors.Is(err, syscall.ENOSPC) {
					t.Fatalf("after %d steps: %v", room, err)
				}
				wantSite(t, dir, firstSite.with(usersFiles))
			}
			wantSite(t, dir, secondSite.with(usersFiles))
		})
	}
}

func TestMountPointIsRefused(t *testing.T) {
	dir := newDir(t)
	build(t, dir, firstSite)
	_, err := tryBuild(dir, Options{}, secondSite, func(d *disk) {
		d.link = func(_, _ string) error { return syscall.EXDEV }
	})
	wantError(t, err, "mount point")
	wantSite(t, dir, firstSite)
}

// TestMain lets the test binary act as a build for the tests to kill.
func TestMain(m *testing.M) {
	dir := os.Getenv("VICTIM_DIR")
	if dir == "" {
		os.Exit(m.Run())
	}
	var err error
	if system, ok := systems[os.Getenv("VICTIM_SYSTEM")]; ok {
		err = buildUntilStep(dir, system)
	} else {
		err = buildForEver(dir)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// buildUntilStep prints a line and waits to be killed when it reaches the step.
func buildUntilStep(dir string, system func(*disk)) error {
	last, err := strconv.Atoi(os.Getenv("VICTIM_STEP"))
	if err != nil {
		return err
	}
	var steps atomic.Int64
	_, err = tryBuild(dir, Options{}, secondSite, func(d *disk) {
		system(d)
		interpose(d, func() error {
			if steps.Add(1) > int64(last) {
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
	before, after := firstSite.with(usersFiles), secondSite.with(usersFiles)
	for system := range systems {
		t.Run(system, func(t *testing.T) {
			dir := newDir(t)
			build(t, dir, firstSite)
			plant(t, dir, usersFiles)
			for step := 0; killVictim(t, 0, "VICTIM_DIR="+dir, "VICTIM_SYSTEM="+system, "VICTIM_STEP="+strconv.Itoa(step)); step++ {
				switch {
				case system == "immovable":
					build(t, dir, firstSite)
				case system == "native" && runtime.GOOS != "windows" && !maps.Equal(readTree(t, dir), before):
					t.Fatalf("a kill at step %d left %v", step, readTree(t, dir))
				}
				beginAndAbort(t, dir)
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
