package render

import (
	"encoding/xml"
	"net/url"
	"slices"
	"strconv"
)

// sitemapLimit is the most addresses that the protocol allows in one file.
const sitemapLimit = 50_000

// hostFiles writes what a static host and its crawlers expect. It comes after all other pages.
func (s *site) hostFiles() error {
	slices.Sort(s.pages)
	files := map[string][]byte{".nojekyll": {}, "robots.txt": []byte("User-agent: *\nAllow: /\n")}
	if base := s.opts.BaseURL; base != "" {
		files["robots.txt"] = append(files["robots.txt"], "Sitemap: "+base+"sitemap.xml\n"...)
		if err := addSitemaps(files, base, s.pages); err != nil {
			return err
		}
	}
	for name, data := range files {
		if err := s.write(name, data); err != nil {
			return err
		}
	}
	return s.emit(page{path: notFoundPage, kind: "404", title: "Page not found", description: "There is no such page."}, s.notFoundRoot())
}

// notFoundRoot is the way to the site's top from a page that a host shows at any depth.
func (s *site) notFoundRoot() string {
	base, err := url.Parse(s.opts.BaseURL)
	if err != nil {
		return top
	}
	return base.EscapedPath()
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
