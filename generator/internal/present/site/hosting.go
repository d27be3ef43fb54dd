package site

import (
	"cmp"
	"encoding/xml"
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
		s.jobs = append(s.jobs, job{page.Job{Path: "sitemap.xml", Run: s.writeSitemaps}, &kind{}})
	}
	s.addFile("robots.txt", func() ([]byte, error) { return []byte(robots), nil })
	s.addFile(".nojekyll", func() ([]byte, error) { return nil, nil })
}

func (s *Site) writeSitemaps(w *page.Writer) error {
	var pages []string
	for _, j := range s.jobs {
		if j.kind.template != "" && !j.kind.unlisted {
			pages = append(pages, j.Path)
		}
	}
	slices.Sort(pages)
	files := map[string][]byte{}
	err := addSitemaps(files, s.frame.BaseURL, pages)
	for name, data := range files {
		err = cmp.Or(err, w.File(name, data))
	}
	return err
}

// addSitemaps adds sitemap.xml, which becomes an index of several when the pages are too many for one.
func addSitemaps(files map[string][]byte, base string, pages []string) (err error) {
	if len(pages) <= sitemapLimit {
		files["sitemap.xml"], err = sitemap("urlset", "url", base, pages)
		return err
	}
	var parts []string
	for chunk := range slices.Chunk(pages, sitemapLimit) {
		name := "sitemap-" + strconv.Itoa(len(parts)+1) + ".xml"
		if files[name], err = sitemap("urlset", "url", base, chunk); err != nil {
			return err
		}
		parts = append(parts, name)
	}
	files["sitemap.xml"], err = sitemap("sitemapindex", "sitemap", base, parts)
	return err
}

func sitemap(outer, inner, base string, paths []string) ([]byte, error) {
	type location struct {
		XMLName xml.Name
		Loc     string `xml:"loc"`
	}
	document := struct {
		XMLName   xml.Name
		Locations []location
	}{XMLName: xml.Name{Space: "http://www.sitemaps.org/schemas/sitemap/0.9", Local: outer}}
	for _, path := range paths {
		document.Locations = append(document.Locations, location{xml.Name{Local: inner}, base + path})
	}
	data, err := xml.MarshalIndent(document, "", "")
	return slices.Concat([]byte(xml.Header), data, []byte("\n")), err
}
