//go:build unix

package main

import (
	"bufio"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// startUntil starts cmd, and returns once it has printed step.
func startUntil(t *testing.T, cmd *exec.Cmd, step string) {
	t.Helper()
	lines := bufio.NewScanner(must(cmd.StderrPipe()))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for lines.Scan() {
		if strings.HasPrefix(lines.Text(), step) {
			return
		}
	}
	t.Fatalf("%v ended with %v before %q", cmd.Args, cmd.Wait(), step)
}

func TestKilledBuildsLeaveAWholeSite(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	site := filepath.Join(dir, "site")
	// The two differ in every page, and in which pages there are.
	settings := [][]string{{"--title", "One"}, {"--title", "Two", "--min-films", "5"}}
	build := func(i int) *exec.Cmd {
		return command(t, dir, "noiratlas", append([]string{"build", "--theta", "paper"}, settings[i]...)...)
	}
	var (
		whole   [2]tree
		writing time.Duration
	)
	for i := range settings {
		cmd := build(i)
		startUntil(t, cmd, "Writing")
		start := time.Now()
		if err := cmd.Wait(); err != nil {
			t.Fatal(err)
		}
		writing, whole[i] = time.Since(start), must(checksums(site))
	}

	random := rand.New(rand.NewPCG(1, 2))
	standing := 1
	for killed := 0; killed < 20; {
		cmd := build(1 - standing)
		startUntil(t, cmd, "Writing") // no page is touched before
		time.Sleep(time.Duration(random.Float64() * 1.1 * float64(writing)))
		_ = cmd.Process.Kill() // it may have ended
		switch err := cmd.Wait(); {
		case err == nil:
			writing = writing * 9 / 10
		case cmd.ProcessState.Exited():
			t.Fatalf("the build after a killed one failed: %v", err)
		default:
			killed++
		}
		got := must(checksums(site))
		if len(differing(got, whole[standing])) > 0 {
			standing = 1 - standing
		}
		if names := differing(got, whole[standing]); len(names) > 0 {
			t.Fatalf("after %d kills the site is neither build's: %d files differ, such as %s", killed, len(names), names[0])
		}
	}

	mustRun(t, build(0))
	if names := differing(must(checksums(site)), whole[0]); len(names) > 0 {
		t.Errorf("the next build left %v wrong", names)
	}
	if left := must(os.ReadDir(dir)); len(left) != 1 {
		t.Errorf("the next build left %v beside the site", left)
	}
}

func TestInterruptLeavesThePreviousSite(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	mustRun(t, command(t, dir, "noiratlas", "build", "--theta", "paper"))
	before := must(checksums(dir))

	// A tags file that never ends holds the build up until the signal has come.
	cmd := command(t, dir, "noiratlas", "build", "--tags", "/dev/stdin")
	rows := must(cmd.StdinPipe())
	startUntil(t, cmd, "Reading")
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	go func() {
		for row := "imdb_id,tag\n"; ; row = strings.Repeat("tt0022100,noir\n", 1000) {
			if _, err := rows.Write([]byte(row)); err != nil {
				return
			}
		}
	}()
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != exitInterrupted {
		t.Errorf("got %v, want exit status %d", err, exitInterrupted)
	}
	if names := differing(before, must(checksums(dir))); len(names) > 0 {
		t.Errorf("%v changed", names)
	}
}
