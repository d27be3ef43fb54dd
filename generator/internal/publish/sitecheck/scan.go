package sitecheck

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

// A document is what a scan finds in a file.
type document struct {
	links    []link
	ids      []string
	base     link      // of the <base> element, if any
	problems []Problem // without File

	redirects bool // the page sends its reader to another
	isIndex   bool // of sitemaps
}

type link struct {
	url  string
	line int
	kind linkKind

	toSitemap bool
}

type linkKind int

const (
	ordinary linkKind = iota
	ownURL            // an address in this site that is written in full
	anyURL            // one that is written in full, and may be in this site
)

func lines(text []byte) int { return bytes.Count(text, []byte{'\n'}) }

func scanHTML(page []byte) document {
	var doc document
	z := html.NewTokenizer(bytes.NewReader(page))
	unseen := "" // the element that the token is in, if a reader does not see its text
	blank := true
	for line := 1; ; {
		token := z.Next()
		next := line + lines(z.Raw()) // before the tokenizer rewrites it
		switch token {
		case html.ErrorToken:
			if blank && !doc.redirects {
				doc.problems = append(doc.problems, Problem{Message: "the page is blank: it has no text and no picture"})
			}
			return doc
		case html.StartTagToken, html.SelfClosingTagToken:
			tag, hasAttributes := z.TagName()
			if hasAttributes {
				doc.addAttributes(z, tag, line)
			}
			unseen = ""
			switch string(tag) {
			case "noscript":
				z.NextIsNotRawText()
			case "style":
				unseen = "style"
			case "script", "title":
				unseen = "other"
			case "img", "svg", "canvas", "video", "audio", "iframe", "object", "embed":
				blank = false
			}
		case html.TextToken:
			if unseen == "style" {
				doc.links = append(doc.links, cssLinks(z.Raw(), line)...)
			} else if blank && unseen == "" {
				blank = !bytes.ContainsFunc(z.Text(), visible)
			}
		default:
			unseen = ""
		}
		line = next
	}
}

func visible(r rune) bool { return unicode.IsGraphic(r) && !unicode.IsSpace(r) }

// refreshURL matches the content of a <meta> that sends the reader on.
var refreshURL = regexp.MustCompile(`(?i)^\s*[\d.]+\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)`)

// srcsetURL matches one candidate, whose address may hold commas.
var srcsetURL = regexp.MustCompile(`[\s,]*(\S*[^\s,])(?:,+|\s[^,]*|$)`)

// shareImages are the properties that name the picture on a shared link.
var shareImages = map[string]bool{"og:image": true, "og:image:url": true, "og:image:secure_url": true, "twitter:image": true}

func (doc *document) addAttributes(z *html.Tokenizer, tag []byte, line int) {
	add := func(url []byte, kind linkKind) {
		doc.links = append(doc.links, link{url: string(url), line: line, kind: kind})
	}
	var href, content, role []byte
	hasHref := false
	for more := true; more; {
		var key, value []byte
		key, value, more = z.TagAttr()
		switch string(key) {
		case "href", "xlink:href":
			href, hasHref = value, true
		case "src", "poster", "action":
			add(value, ordinary)
		case "srcset":
			for _, m := range srcsetURL.FindAllSubmatch(value, -1) {
				add(m[1], ordinary)
			}
		case "style":
			doc.links = append(doc.links, cssLinks(value, line)...)
		case "id":
			doc.ids = append(doc.ids, string(value))
		case "name":
			if string(tag) == "a" {
				doc.ids = append(doc.ids, string(value))
			} else if string(tag) == "meta" && role == nil {
				role = value
			}
		case "rel", "property", "http-equiv":
			role = value
		case "content":
			content = value
		}
	}
	switch {
	case string(role) == "og:url":
		add(content, ownURL)
	case shareImages[string(role)]:
		add(content, anyURL)
	case bytes.EqualFold(role, []byte("refresh")):
		if m := refreshURL.FindSubmatch(content); m != nil {
			add(m[1], ordinary)
			doc.redirects = true
		}
	case !hasHref:
	case string(tag) == "base":
		doc.base = link{url: string(href), line: line}
	case string(role) == "canonical":
		add(href, ownURL)
	default:
		add(href, ordinary)
	}
}

// cssToken matches comments and strings too, so that a url() in them is passed over.
var cssToken = regexp.MustCompile(`(?is)/\*.*?\*/|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'` +
	`|(?:url\(|@import)\s*(?:"([^"]*)"|'([^']*)')|url\(\s*([^\s)]+)`)

// cssLinks returns the url() and @import addresses of CSS that starts on line.
func cssLinks(css []byte, line int) []link {
	if !bytes.ContainsAny(css, "(@") {
		return nil
	}
	var links []link
	counted := 0
	for _, m := range cssToken.FindAllSubmatchIndex(css, -1) {
		for group := 2; group < len(m); group += 2 {
			// A bare fragment means an element of whichever page uses the style.
			if start, end := m[group], m[group+1]; start < end && css[start] != '#' {
				line, counted = line+lines(css[counted:start]), start
				links = append(links, link{url: string(css[start:end]), line: line})
			}
		}
	}
	return links
}

func scanRobots(content []byte) document {
	var doc document
	for i, line := range strings.Split(string(content), "\n") {
		if key, url, _ := strings.Cut(line, ":"); strings.EqualFold(key, "sitemap") {
			doc.links = append(doc.links, link{url: strings.TrimSpace(url), line: i + 1, kind: anyURL, toSitemap: true})
		}
	}
	return doc
}
