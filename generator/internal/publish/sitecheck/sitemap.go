package sitecheck

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

// The sitemap protocol's namespace and limits.
const (
	sitemapNamespace = "http://www.sitemaps.org/schemas/sitemap/0.9"
	maxSitemapURLs   = 50_000
	maxSitemapSize   = 50 << 20
	maxSitemapURL    = 2047 // characters
)

// sitemapChildren says which of the protocol's elements each may hold. "" is the file.
var sitemapChildren = map[string][]string{
	"":             {"urlset", "sitemapindex"},
	"urlset":       {"url"},
	"url":          {"loc", "lastmod", "changefreq", "priority"},
	"sitemapindex": {"sitemap"},
	"sitemap":      {"loc", "lastmod"},
}

var sitemapValues = map[string]*regexp.Regexp{
	"lastmod":    regexp.MustCompile(`^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01])(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?)?)?$`),
	"changefreq": regexp.MustCompile(`^(always|hourly|daily|weekly|monthly|yearly|never)$`),
	"priority":   regexp.MustCompile(`^(0|0?\.\d+|1(\.0*)?)$`),
}

// unescaped matches what RFC 3986 does not allow in a URL.
var unescaped = regexp.MustCompile(`[^\w.~:/?#\[\]@!$&'()*+,;=%-]`)

// A sitemapScan reads a sitemap or an index of sitemaps.
type sitemapScan struct {
	document
	decoder *xml.Decoder
	// A writer makes one mistake in every entry, so each message is given once.
	repeats map[string]int
}

func scanSitemap(content []byte) document {
	s := sitemapScan{repeats: map[string]int{}}
	s.decoder = xml.NewDecoder(bytes.NewReader(bytes.TrimPrefix(content, []byte("\ufeff"))))
	s.decoder.CharsetReader = func(string, io.Reader) (io.Reader, error) { return nil, errors.New("a sitemap must be UTF-8") }
	if _, err := s.element(""); err != nil {
		s.fault(s.line(), "%v", err)
	}
	if len(s.links) > maxSitemapURLs {
		s.fault(s.links[maxSitemapURLs].line, "it has %d URLs, and a sitemap may have %d", len(s.links), maxSitemapURLs)
	}
	if len(content) > maxSitemapSize {
		s.fault(0, "it has %d bytes, and a sitemap may have %d", len(content), maxSitemapSize)
	}
	for i, p := range s.problems {
		if n := s.repeats[p.Message]; n > 1 {
			s.problems[i].Message += fmt.Sprintf(" (%d times)", n)
		}
	}
	return s.document
}

func (s *sitemapScan) line() int {
	line, _ := s.decoder.InputPos()
	return line
}

func (s *sitemapScan) fault(line int, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if s.repeats[message]++; s.repeats[message] == 1 {
		s.problems = append(s.problems, Problem{Line: line, Message: message})
	}
}

// element reads to the end of the named element, and returns its text.
func (s *sitemapScan) element(name string) (text string, err error) {
	start, allowed := s.line(), sitemapChildren[name]
	place := "<" + name + ">"
	if name == "" {
		place = "the file"
	}
	var content []byte
	needed := 0 // children of the kind that it cannot do without
	for {
		offset := s.decoder.InputOffset()
		token, err := s.decoder.Token()
		if _, ended := token.(xml.EndElement); ended || errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.CharData:
			content = append(content, token...)
		case xml.ProcInst:
			if token.Target == "xml" && offset > 0 {
				s.fault(s.line(), "the XML declaration is not at the very start")
			}
		case xml.StartElement:
			if child := token.Name.Local; name == "" || len(allowed) > 0 && child == allowed[0] {
				needed++
			}
			if err := s.child(name, place, token.Name); err != nil {
				return "", err
			}
		}
	}

	text = strings.TrimSpace(string(content))
	isList := name == "urlset" || name == "sitemapindex"
	switch {
	case allowed == nil:
	case needed == 0:
		s.fault(start, "%s has no <%s>", place, allowed[0])
	case needed > 1 && !isList:
		s.fault(start, "%s has more than one <%s>", place, allowed[0])
	case text != "":
		s.fault(start, "%s has text outside its elements", place)
	}
	return text, nil
}

// child reads an element whose start has just been read.
func (s *sitemapScan) child(parent, place string, name xml.Name) error {
	line, known := s.line(), slices.Contains(sitemapChildren[parent], name.Local)
	// The decoder gives an undeclared prefix in place of a namespace, which has a colon.
	isExtension := parent != "" && name.Space != sitemapNamespace && strings.Contains(name.Space, ":")
	switch {
	case !known && isExtension:
		return s.decoder.Skip()
	case !known && parent == "":
		s.fault(line, "the root is <%s>, and must be <urlset> or <sitemapindex>", name.Local)
		return s.decoder.Skip()
	case !known:
		s.fault(line, "<%s> does not belong in %s", name.Local, place)
		return s.decoder.Skip()
	case name.Space != sitemapNamespace:
		s.fault(line, "<%s> is outside the namespace %s, so crawlers pass it over", name.Local, sitemapNamespace)
	}
	s.isIndex = s.isIndex || name.Local == "sitemapindex"
	text, err := s.element(name.Local)
	if err != nil {
		return err
	}
	if name.Local == "loc" {
		s.location(link{url: text, line: line, kind: ownURL, toSitemap: parent == "sitemap"})
	} else if valid := sitemapValues[name.Local]; valid != nil && !valid.MatchString(text) {
		s.fault(line, "%q is no <%s>", text, name.Local)
	}
	return nil
}

func (s *sitemapScan) location(l link) {
	u, err := url.Parse(l.url)
	switch {
	case len(l.url) > maxSitemapURL:
		s.fault(l.line, "a URL has %d characters, and may have %d", len(l.url), maxSitemapURL)
	case unescaped.MatchString(l.url):
		s.fault(l.line, "%q has an unescaped %q", l.url, unescaped.FindString(l.url))
	case err != nil:
		s.fault(l.line, "%q is not a valid URL", l.url)
	case u.Scheme != "http" && u.Scheme != "https" || u.Host == "":
		s.fault(l.line, "%q is not a full URL; begin it with the base URL", l.url)
	default:
		s.links = append(s.links, l)
	}
}

// findSitemaps marks the files that robots.txt or an index names as sitemaps.
func (s *checker) findSitemaps() {
	queue := []*file{s.files["robots.txt"], s.files["sitemap.xml"]}
	for ; len(queue) > 0 && s.base != nil; queue = queue[1:] {
		if queue[0] == nil {
			continue
		}
		doc, _ := s.read(queue[0]) // the check of that file reports an error
		queue[0].isIndex = doc.isIndex
		for _, l := range doc.links {
			u, err := url.Parse(l.url)
			if !l.toSitemap || err != nil || !strings.EqualFold(u.Host, s.base.Host) {
				continue
			}
			if f := s.files[strings.TrimPrefix(u.Path, s.base.Path)]; f != nil && !f.isSitemap && path.Ext(f.name) == ".xml" {
				f.isSitemap, queue = true, append(queue, f)
			}
		}
	}
}
