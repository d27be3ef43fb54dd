package site

import (
	"bytes"
	"encoding/xml"
	"net/url"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/present/page"
)

// sitemapLimit is the most addresses that the protocol allows in one file.
const sitemapLimit = 50_000

// addHostFiles adds what a static host and its crawlers expect. It comes after all pages.
func (s *Site) addHostFiles() {
	base, robots := s.frame.BaseURL, "User-agent: *\nAllow: /\n"
	if base != "" {
		robots += "Sitemap: " + base + "sitemap.xml\n"
		s.added = append(s.added, job{page.Job{Path: "sitemap.xml", Run: s.writeSitemaps}, &kind{also: "sitemap-"}})
	}
	s.addFile("robots.txt", func() ([]byte, error) { return []byte(robots), nil })
	s.addFile(".nojekyll", func() ([]byte, error) { return nil, nil })
}

func (s *Site) writeSitemaps(w *page.Writer) error {
	var pages []string
	for _, j := range slices.Concat(s.plan.jobs, s.added) {
		if j.kind.template != "" && !j.kind.unlisted {
			pages = append(pages, j.Path)
		}
	}
	slices.Sort(pages)
	for name, data := range sitemaps(s.frame.BaseURL, pages) {
		if err := w.File(name, data); err != nil {
			return err
		}
	}
	return nil
}

// sitemaps gives sitemap.xml, which becomes an index of several when the pages are too many for one.
func sitemaps(base string, pages []string) map[string][]byte {
	if len(pages) <= sitemapLimit {
		return map[string][]byte{"sitemap.xml": sitemap("urlset", "url", base, pages)}
	}
	files := map[string][]byte{}
	var parts []string
	for chunk := range slices.Chunk(pages, sitemapLimit) {
		name := "sitemap-" + strconv.Itoa(len(parts)+1) + ".xml"
		files[name], parts = sitemap("urlset", "url", base, chunk), append(parts, name)
	}
	files["sitemap.xml"] = sitemap("sitemapindex", "sitemap", base, parts)
	return files
}

func sitemap(outer, inner, base string, paths []string) []byte {
	document := bytes.NewBufferString(xml.Header + "<" + outer + ` xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`)
	for _, path := range paths {
		document.WriteString("<" + inner + "><loc>")
		_ = xml.EscapeText(document, []byte(base+(&url.URL{Path: path}).EscapedPath())) // A Buffer takes every write.
		document.WriteString("</loc></" + inner + ">")
	}
	document.WriteString("</" + outer + ">\n")
	return document.Bytes()
}
