//go:build linux

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/headless"
)

// An edit puts a mark in a file, and ends when a page in the browser shows it.
type edit struct {
	what, file string
	text       string // with %d for the mark
	page       string
	shows      string // a script, likewise
}

const hasMark = `document.body.textContent.includes("mark %d")`

var (
	atlasEdits = []edit{
		{"a Markdown page", "content/essay.md", "# An essay\n\nmark %d", "essay.html", hasMark},
		{"a note", "content/films/tt0022100.md", "mark %d", "films/tt0022100.html", hasMark},
		{"a style", "assets/film.css", "body { order: %d }", "films/tt0022100.html", `getComputedStyle(document.body).order === "%d"`},
		{
			"new thresholds", "atlas.toml", `theta = "1.2%d,0.43,0.43,0.43"`, "films/tt0022100.html",
			`document.body.textContent.includes("limit 1.2%[1]d") && Promise.all(["films.csv", "summary.json"].map((name) => fetch("../data/" + name).then((r) => r.text())))
			.then((texts) => texts[1].includes("1.2%[1]d"))`,
		},
		{"a template", "templates/film.html", `{{define "main"}}<h1>{{.Title}}</h1> mark %d{{end}}`, "films/tt0022100.html", hasMark},
	}
	hugoEdits = []edit{
		{"a Markdown page", "hugo/content/tt0022100.md", `{"title": "mark %d"}`, "tt0022100/", hasMark},
		{"a template", "hugo/layouts/_default/single.html", "<!doctype html><html><head></head><body><h1>{{.Title}}</h1> mark %d</body></html>", "tt0022100/", hasMark},
	}
)

func (b *bench) serving() {
	for _, folder := range []string{"content", "templates", "assets"} {
		b.check(os.Mkdir(b.fresh(folder), 0o755))
	}
	b.write("content/essay.md", "# An essay")
	b.write("atlas.toml", "")
	b.fresh("site")
	port := b.freePort()
	b.serve("serve", port, "Rebuilt", atlasEdits, exec.Command(b.at("noiratlas"),
		b.flags("serve", b.scaled(1), "--config", b.at("atlas.toml"), "--port", port)...))
	b.serve("hugo", port, "Total in", hugoEdits, exec.Command("hugo", "server", "--source", b.at("hugo"), "--bind", "127.0.0.1", "--port", port))
}

func (b *bench) freePort() string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if b.check(err); err != nil {
		return ""
	}
	defer listener.Close()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

// serve times each edit three times. Before the next, it waits for a line of the server's that starts with done.
func (b *bench) serve(name, port, done string, edits []edit, server *exec.Cmd) {
	output, err := server.StdoutPipe()
	server.Stderr = server.Stdout
	if b.check(err); b.err != nil {
		return
	}
	if b.check(server.Start()); b.err != nil {
		return
	}
	defer func() {
		b.check(server.Process.Signal(os.Interrupt))
		_ = server.Wait() // it was interrupted
	}()
	lines := bufio.NewScanner(output)
	waitFor := func(text string) {
		for lines.Scan() {
			if strings.Contains(lines.Text(), text) {
				return
			}
		}
		b.check(fmt.Errorf("%s ended before it said %q", name, text))
	}
	waitFor(":" + port + "/")
	browser, stop := headless.New()
	defer stop()
	mark := 100
	for _, e := range edits {
		for range 3 {
			b.check(chromedp.Do(browser, chromedp.Navigate("http://127.0.0.1:"+port+"/"+e.page)))
			syscall.Sync()
			time.Sleep(time.Second) // for the page to be listening, and the machine idle
			mark += 2
			start := time.Now()
			b.write(e.file, fmt.Sprintf(e.text, mark+1))
			if b.await(browser, fmt.Sprintf(`document.readyState === "complete" && `+e.shows, mark+1)); b.err != nil {
				return
			}
			b.record(name+" "+e.what, time.Since(start).Seconds())
			log.Printf("  %-26s %6.3f s", name+" "+e.what, time.Since(start).Seconds())
			waitFor(done)
		}
	}
}

// await asks until a script gives true. While the page reloads, it fails.
func (b *bench) await(browser context.Context, script string) {
	for start := time.Now(); b.err == nil; time.Sleep(5 * time.Millisecond) {
		shown, err := chromedp.Run(browser, chromedp.Evaluate[bool](script, chromedp.EvalAwaitPromise))
		if shown {
			return
		}
		if time.Since(start) > 2*time.Minute {
			b.check(errors.Join(fmt.Errorf("the page never showed %s", script), err))
		}
	}
}
