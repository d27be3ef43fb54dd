//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestServeFollowsEdits(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	mustRun(t, command(t, dir, "noiratlas", "init"))
	cmd := command(t, dir, "noiratlas", "serve", "--port", "0", "--theta", "paper")
	stdout, stderr := bufio.NewReader(must(cmd.StdoutPipe())), bufio.NewScanner(must(cmd.StderrPipe()))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	address, _ := stdout.ReadString('\n')
	if address = strings.TrimSpace(address); !strings.HasPrefix(address, "http://127.0.0.1:") {
		t.Fatalf("serving at %q", address)
	}

	expect := func(page string, status int, text string) {
		t.Helper()
		response, err := http.Get(address + page)
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		if body := string(must(io.ReadAll(response.Body))); response.StatusCode != status || !strings.Contains(body, text) {
			t.Fatalf("%s: got %s, want %d with %q:\n%.500s", page, response.Status, status, text, body)
		}
	}
	edit := func(name, text, outcome string) {
		t.Helper()
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		for stderr.Scan() && !strings.HasPrefix(stderr.Text(), "Rebuilt") && !strings.HasPrefix(stderr.Text(), "The last good site") {
			t.Log(stderr.Text())
		}
		if !strings.HasPrefix(stderr.Text(), outcome) {
			t.Fatalf("after editing %s: got %q, want %q", name, stderr.Text(), outcome)
		}
	}

	expect("films/tt0022100.html", http.StatusOK, "Peter Lorre")
	expect("no/such/page.html", http.StatusNotFound, "Page not found")
	edit("content/essay.md", "# Rain\n\nIt never stops.\n", "Rebuilt")
	expect("essay.html", http.StatusOK, "It never stops.")
	edit("assets/extra.css", "p{}", "Rebuilt")
	expect("assets/extra.css", http.StatusOK, "p{}")
	edit("atlas.toml", "titel = 1\n", "The last good site")
	expect("essay.html", http.StatusOK, "It never stops.")
	edit("atlas.toml", "title = 'Night City'\nout = 'public'\n", "Rebuilt")
	expect("essay.html", http.StatusOK, "Night City")
	edit("atlas.toml", "seed = 2\n", "Rebuilt")
	edit("atlas.toml", "seed = 3\n", "Rebuilt")
	expect("data/summary.json", http.StatusOK, `"seed": 3`)
	edit("templates/404.html", `{{define "main"}}{{`, "The last good site")
	expect("nowhere", http.StatusNotFound, "Page not found")
	edit("templates/404.html", `{{define "main"}}Wrong turn{{end}}`, "Rebuilt")
	expect("nowhere", http.StatusNotFound, "Wrong turn")

	port := address[strings.LastIndex(address, ":")+1 : len(address)-1]
	if out, err := command(t, dir, "noiratlas", "serve", "--port", port).CombinedOutput(); err == nil || !strings.Contains(string(out), "another --port") {
		t.Errorf("on a port in use: %v, %s", err, out)
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); err != nil {
		t.Errorf("after Ctrl-C: %v", err)
	}
}
