// Package sitetest renders sites in memory, for the tests of pages.
package sitetest

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/site"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

// BaseURL is an address below a domain's root.
const BaseURL = "https://example.org/some/repo/"

// A Site is held in memory.
type Site struct {
	*page.Kit
	Files    map[string][]byte
	Warnings []string
	Opened   *site.Site
}

// Options are the fields of [page.Origin] and [site.Look] that tests set.
type Options struct {
	Title, BaseURL string
	Sample         bool
	Data           download.Edition
	Credits        []terms.Source
	List           *atlas.List
	ECharts        echarts.Library

	Content, Templates, Assets overlay.Folder
}

// TryRender makes the site of an atlas.
func TryRender(a *atlas.Atlas, opts Options) (*Site, error) {
	if opts.ECharts.URL == "" {
		opts.ECharts = echarts.Library{Script: []byte("// ECharts")}
	}
	kit := page.NewKit(a, page.Origin{Origin: export.Origin{Sample: opts.Sample, Data: opts.Data, Credits: opts.Credits}, List: opts.List})
	opened, err := site.NewPlan(kit, "").Open(site.Look{
		Title: opts.Title, BaseURL: opts.BaseURL, ECharts: opts.ECharts, Content: opts.Content, Templates: opts.Templates, Assets: opts.Assets,
	})
	if err != nil {
		return nil, err
	}
	b := &Site{Kit: kit, Files: map[string][]byte{}, Warnings: opened.Warnings, Opened: opened}
	return b, opened.Write(context.Background(), &memory{files: b.Files})
}

// A memory is a site.Output that starts empty.
type memory struct {
	mutex sync.Mutex
	files map[string][]byte
}

func (m *memory) Keep(string) ([]string, bool) { return nil, false }

func (m *memory) Under(string) func(string, []byte) error { return m.Write }

func (m *memory) Write(name string, data []byte) error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if _, taken := m.files[name]; taken {
		return fmt.Errorf("%s is written twice", name)
	}
	m.files[name] = append([]byte{}, data...)
	return nil
}

// Must is for what tests share, which has no test of its own to fail.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Render is TryRender for a site that must render.
func Render(t *testing.T, a *atlas.Atlas, opts Options) *Site {
	t.Helper()
	b, err := TryRender(a, opts)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// Folder is a user's folder with the given files.
func Folder(files map[string]string) overlay.Folder {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return overlay.Folder{Name: "mine", FS: fsys}
}

// Pages lists the site's HTML files.
func (b *Site) Pages() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(b.Files)), func(name string) bool { return path.Ext(name) != ".html" })
}

// Destinations lists the pages that do not merely lead on to another.
func (b *Site) Destinations() []string {
	return slices.DeleteFunc(b.Pages(), func(name string) bool { return bytes.Contains(b.Files[name], []byte(`http-equiv="refresh"`)) })
}

// Hrefs gives the links to films from a page with the given root.
func (b *Site) Hrefs(root string, films []int32) (hrefs []string) {
	for _, film := range films {
		hrefs = append(hrefs, root+address.Film(&b.Films[film]))
	}
	return hrefs
}

// WantWarnings takes a part of each warning.
func (b *Site) WantWarnings(t *testing.T, parts ...string) {
	t.Helper()
	if !slices.EqualFunc(b.Warnings, parts, strings.Contains) {
		t.Errorf("the warnings are %q, want %q", b.Warnings, parts)
	}
}
