package generator

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// A project is a small one of a user's, which a test edits at random.
type project struct {
	t      *testing.T
	dir    string
	random *rand.Rand

	mutex sync.Mutex
	cfg   Config
}

func newProject(t *testing.T, seed uint64) *project {
	p := &project{t: t, dir: t.TempDir(), random: rand.New(rand.NewPCG(seed, 1))}
	at := func(name string) string { return filepath.Join(p.dir, name) }
	p.cfg = isolated(t)
	p.cfg.Tags, p.cfg.Keywords, p.cfg.MinUsers, p.cfg.MinFilms, p.cfg.MinTags, p.cfg.Theta = []string{at("tags.csv")}, []string{at("keywords.csv")}, 1, 2, 2, "paper"
	p.cfg.Content, p.cfg.Templates, p.cfg.Assets = at("content"), at("templates"), at("assets")
	p.write("content/films/.keep", "")
	p.write("templates/partials/.keep", "")
	p.write("assets/.keep", "")
	p.writeTags()
	p.write("keywords.csv", "imdb_id,keyword\ntt0000001,fog\n")
	return p
}

// write renames, so that a watcher never sees half a file.
func (p *project) write(name, text string) {
	path, aside := filepath.Join(p.dir, name), filepath.Join(p.dir, "aside")
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(aside, []byte(text), 0o644), os.Rename(aside, path)); err != nil {
		p.t.Fatal(err)
	}
}

func (p *project) writeTags() {
	rows, words := "imdb_id,tag,title,year,genres\n", strings.Fields("rain alley gun smoke neon jazz tea cake beach dog song horse")
	for film := range 48 {
		for _, word := range []int{film / 24 * 6, film/24*6 + p.random.IntN(6), film/24*6 + p.random.IntN(6), p.random.IntN(12)} {
			rows += fmt.Sprintf("tt%07d,%s,Reel %d,%d,%s\n", film+1, words[word], film+1, 1940+film%4*10, []string{"Film-Noir", "Drama", "Comedy"}[film/16])
		}
	}
	p.write("tags.csv", rows)
}

func (p *project) config() (Config, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.cfg, nil
}

// edits has one of each kind, in a random order. Each makes a change, whatever came before it.
func (p *project) edits() []edit {
	word := func() string { return fmt.Sprint("w", p.random.Uint32()) }
	file := func(name, pattern string) edit {
		return edit{name, func() { p.write(name, fmt.Sprintf(pattern, word())) }}
	}
	setting := func(name string, change func(*Config)) edit {
		return edit{name, func() {
			p.mutex.Lock()
			defer p.mutex.Unlock()
			change(&p.cfg)
		}}
	}
	edits := []edit{
		file("content/essay.md", "# An essay\n\n%s of {{noirish}}"), file("content/news.md", "# %s"), file("content/about.md", "# About\n\n%s"),
		file("content/index.md", "%s"), file("content/noirs.md", "%s"), file("content/films/tt0000003.md", "%s"), file("content/clusters/rain.md", "%s"),
		file("content/still.svg", "<svg><!-- %s --></svg>"), file("assets/site.css", "/* %s */"), file("assets/extra.js", "// %s"),
		file("templates/film.html", `{{define "main"}}%s {{.Title}} {{.Note}} {{.Confidence}}{{end}}`), file("templates/era.html", `{{define "main"}}%s {{.Lead}}{{end}}`),
		file("templates/layout.html", `%s {{.Includes}} {{.Masthead}} {{template "main" .Body}}`),
		file("templates/partials/mine.html", `{{define "entry"}}<li>%s {{.Title}}</li>{{end}}`),
		file("keywords.csv", "imdb_id,keyword\ntt0000020,%s\ntt0000099,neon\ntt0000021,film noir\n"), {"tags.csv", p.writeTags},
		{"a page that comes or goes", func() {
			if os.Remove(filepath.Join(p.dir, "content/brief.md")) != nil {
				p.write("content/brief.md", "# Brief")
			}
		}},
		setting("theta", func(c *Config) { c.Theta = fmt.Sprintf("%.4f,0.4,0.42,0.45", 1+p.random.Float64()) }),
		setting("title", func(c *Config) { c.Title = word() }),
		setting("base-url", func(c *Config) { c.BaseURL = "https://example.org/" + word() + "/" }),
		setting("seed", func(c *Config) { c.Seed = new(p.random.Uint64()) }),
		setting("answer", func(c *Config) { c.Answer = map[string]string{"": "paper"}[c.Answer] }),
	}
	p.random.Shuffle(len(edits), func(i, j int) { edits[i], edits[j] = edits[j], edits[i] })
	return edits
}

type edit struct {
	what string
	make func()
}

// meddle deletes a built file, or changes it in place and puts its size and time back.
func (p *project) meddle() {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(filesOf(p.t, p.cfg.Out))), func(name string) bool { return name[0] == '.' })
	path := filepath.Join(p.cfg.Out, names[p.random.IntN(len(names))])
	info, err := os.Stat(path)
	if err == nil && p.random.IntN(2) == 0 {
		err = os.Remove(path)
	} else if err == nil {
		err = errors.Join(os.WriteFile(path, bytes.Repeat([]byte("x"), int(info.Size())), 0o644), os.Chtimes(path, info.ModTime(), info.ModTime()))
	}
	if err != nil {
		p.t.Fatal(err)
	}
}

func filesOf(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func (p *project) cleanBuild() map[string]string {
	cfg := p.cfg
	cfg.Out, cfg.NoCache, cfg.Report = filepath.Join(p.dir, "clean"), true, nil
	defer os.RemoveAll(cfg.Out)
	if _, err := Build(p.t.Context(), cfg); err != nil {
		p.t.Fatal(err)
	}
	return filesOf(p.t, cfg.Out)
}

func (p *project) wantOnDisk(after string, want map[string]string) {
	got := filesOf(p.t, p.cfg.Out)
	for name := range want {
		if text, found := got[name]; !found || text != want[name] {
			p.t.Fatalf("after %s, %s is not as in a clean build", after, name)
		}
	}
	if len(got) != len(want) {
		p.t.Fatalf("after %s, the site has %d files, and a clean build %d", after, len(got), len(want))
	}
}

func TestRebuildsGiveTheBytesOfACleanBuild(t *testing.T) {
	t.Parallel()
	p := newProject(t, 1)
	for _, e := range slices.Concat(p.edits(), p.edits()) {
		e.make()
		if _, err := Build(t.Context(), p.cfg); err != nil {
			t.Fatalf("after %s: %v", e.what, err)
		}
		p.wantOnDisk(e.what, p.cleanBuild())
		p.meddle()
	}
}

// A recorder is a site.Output that can keep whatever was written under the same key before.
type recorder struct {
	keys sync.Map
	made []string
	sync.Mutex
}

func (r *recorder) Write(string, []byte) error { return nil }

func (r *recorder) Keep(key string) ([]string, bool) {
	_, kept := r.keys.LoadOrStore(key, true)
	return nil, kept
}

func (r *recorder) Under(string) func(string, []byte) error {
	return func(name string, _ []byte) error {
		r.Lock()
		defer r.Unlock()
		r.made = append(r.made, name)
		return nil
	}
}

func TestAnEditRedoesOnlyItsOwnPages(t *testing.T) {
	p, out, last := newProject(t, 1), &recorder{}, &draft{}
	redo := func() []string {
		j, err := newJob(p.cfg)
		if err == nil {
			last, err = j.draft(t.Context(), last)
		}
		if out.made = nil; err != nil || last.site.Write(t.Context(), out) != nil {
			t.Fatal(err)
		}
		return out.made
	}
	redo()
	first := last.found
	for _, c := range [][3]string{
		{"content/films/tt0000003.md", "A note.", "films/tt0000003.html"}, {"content/method.md", "# Mine", "method.html"},
		{"templates/404.html", `{{define "main"}}Lost{{end}}`, "404.html"}, {"assets/site.css", "p{}", ""},
	} {
		p.write(c[0], c[1])
		if made := strings.Join(redo(), " "); made != c[2] || last.found != first {
			t.Errorf("after an edit of %s, %q was made again, want %q; analysed again: %v", c[0], made, c[2], last.found != first)
		}
	}
	p.cfg.Theta = "1.1,0.4,0.4,0.4"
	if redo(); last.found.atlas.Evidence != first.atlas.Evidence || last.found.atlas.Theta[0] != 1.1 {
		t.Error("new thresholds were not applied, or had the evidence gathered again")
	}
}

func TestServeGivesTheBytesOfACleanBuild(t *testing.T) {
	t.Parallel()
	p := newProject(t, 2)
	ctx, cancel := context.WithCancel(t.Context())
	ready, rebuilt, ended := make(chan string), make(chan string, 100), make(chan error)
	p.cfg.Report = func(e Event) {
		if strings.HasPrefix(e.Message, "Rebuilt") || strings.Contains(e.Message, "last good site") {
			rebuilt <- e.Message
		}
	}
	go func() {
		ended <- Serve(ctx, p.cfg, ServeOptions{Reload: p.config, Ready: func(url string) { ready <- url }})
	}()
	defer func() {
		cancel()
		if err := <-ended; err != nil && !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	}()
	var address string
	select {
	case address = <-ready:
	case err := <-ended:
		close(ended)
		t.Fatal(err)
	}
	get := func(path string) string {
		response, err := http.Get(address + path)
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		body, _ := io.ReadAll(response.Body)
		return string(body)
	}

	for _, e := range p.edits() {
		shown := get(".preview/build")
		p.meddle()
		e.make()
		get(".preview/build?shown=" + shown)
		served := map[string]string{}
		for _, name := range []string{"index.html", "films/tt0000003.html", "clusters/rain.html", "list.html", "data/films.csv", "lab/judged.js", "assets/site.css"} {
			served[name] = get(name)
		}
		if message := <-rebuilt; !strings.HasPrefix(message, "Rebuilt") {
			t.Fatalf("after %s: %s", e.what, message)
		}
		want := p.cleanBuild()
		p.wantOnDisk(e.what, want)
		for name, body := range served {
			if !strings.HasPrefix(body, want[name]) {
				t.Fatalf("after %s, %s was not served as a clean build has it", e.what, name)
			}
		}
	}

	before := p.cleanBuild()
	p.write("templates/film.html", `{{define "main"}}{{.Titel}}{{end}}`)
	if message := <-rebuilt; !strings.Contains(message, "Titel") || !strings.HasPrefix(get("films/tt0000003.html"), before["films/tt0000003.html"]) {
		t.Errorf("a template that fails gives %q, and must leave the last good page", message)
	}
}
