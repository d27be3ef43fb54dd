package sitecheck

import (
	"cmp"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"
)

const (
	homePage     = "index.html"
	notFoundPage = "404.html" // which a host shows at any address
)

// findBase returns the site's address: that of the home page's canonical link,
// else the 404 page's <base>, else the folder that the sitemap's entries share.
func (s *checker) findBase() *url.URL {
	var found string
	for _, name := range []string{homePage, notFoundPage, "sitemap.xml"} {
		if s.files[name] == nil || found != "" {
			continue
		}
		doc, _ := s.read(s.files[name]) // the check of that file reports an error
		if name == notFoundPage {
			found = doc.base.url
			continue
		}
		for _, l := range doc.links {
			if l.kind == ownURL && scheme(l.url) != "" {
				found = cmp.Or(found, l.url)
				for !strings.HasPrefix(l.url, found) {
					found = found[:len(found)-1]
				}
			}
		}
	}
	u, err := url.Parse(found)
	if err != nil || u.Host == "" && !strings.HasPrefix(u.Path, "/") {
		return nil
	}
	u.Path = cmp.Or(u.Path, "/")
	return u.ResolveReference(&url.URL{Path: "."})
}

// checkLink returns what is wrong with a link in a file, or "".
func (s *checker) checkLink(from *file, doc *document, l link) string {
	ref, fragment, _ := strings.Cut(strings.TrimSpace(l.url), "#")
	ref, _, _ = strings.Cut(ref, "?")
	switch {
	case scheme(ref) == "file":
		return "is a path on one computer; use a relative link"
	case l.kind == anyURL && scheme(ref) == "":
		return "is not a full URL, which those who read it need; begin it with the base URL"
	case l.kind != ordinary || from.name == notFoundPage && (ref != "" || doc.base.url != ""):
		return s.checkHostedLink(from, doc, l, fragment)
	case scheme(ref) != "":
		return ""
	case doc.base.url != "":
		return fmt.Sprintf("depends on the <base> on line %d, which only %s may have", doc.base.line, notFoundPage)
	case ref == "":
		return checkFragment(fragment, from.name, func(id string) bool { return slices.Contains(doc.ids, id) })
	case ref[0] == '/':
		return "starts at the root, which fails on file:// and under /repo/; use a relative link"
	}

	unescaped, err := url.PathUnescape(ref)
	if err != nil {
		return "has a % that is not an escape"
	}
	name := path.Join(path.Dir(from.name), unescaped)
	switch {
	case name == ".." || strings.HasPrefix(name, "../"):
		return "leaves the site's folder"
	case s.folders[name] || strings.HasSuffix(ref, "/"):
		return "names a folder, which fails on file://; name the file"
	}
	return s.checkTarget(name, fragment)
}

// checkHostedLink checks a link that has to work only where the site is published.
func (s *checker) checkHostedLink(from *file, doc *document, l link, fragment string) string {
	// A site that names no address is taken to be at the root of its host.
	base := cmp.Or(s.base, &url.URL{Path: "/"})
	ref, err := url.Parse(strings.TrimSpace(l.url))
	if err != nil {
		return "is not a valid URL"
	}
	page, err := base.JoinPath(from.name).Parse(doc.base.url)
	if err != nil {
		return fmt.Sprintf("depends on the <base> on line %d, which is not a valid URL", doc.base.line)
	}
	full := ref.Scheme != "" || ref.Host != ""
	if from.name == notFoundPage && s.base != nil && doc.base.url == "" && !full && !strings.HasPrefix(ref.Path, "/") {
		return "is relative, and fails when the page is shown in a subfolder; use the base URL"
	}

	target := page.ResolveReference(ref)
	name, inside := strings.CutPrefix(cmp.Or(target.Path, "/"), base.Path)
	if !inside || target.Scheme != base.Scheme || !strings.EqualFold(target.Host, base.Host) {
		if full && (l.kind != ownURL || base.Host == "") {
			return "" // another site
		}
		return fmt.Sprintf("is outside the site, which is at %s", base)
	}
	if s.folders[path.Clean(name)] {
		name = path.Join(name, homePage)
	}
	if to := s.files[name]; to != nil && l.toSitemap && (to.isPage() || to.isIndex && doc.isIndex) {
		return "is not a sitemap of pages"
	}
	return s.checkTarget(name, fragment)
}

func (s *checker) checkTarget(name, fragment string) string {
	target := s.files[name]
	if target == nil {
		if other := s.spelling[fold(name)]; other != "" {
			return "is broken where case matters: the file is " + other
		}
		return "is broken: there is no " + name
	}
	if !target.isPage() {
		return ""
	}
	return checkFragment(fragment, name, func(id string) bool {
		target.readIDs.Do(func() {
			doc, _ := s.read(target) // the check of that file reports an error
			target.ids = make(map[string]bool, len(doc.ids))
			for _, id := range doc.ids {
				target.ids[id] = true
			}
		})
		return target.ids[id]
	})
}

func checkFragment(fragment, page string, hasID func(string) bool) string {
	if fragment == "" || strings.EqualFold(fragment, "top") || strings.Contains(fragment, "=") || hasID(fragment) {
		return ""
	}
	if id, err := url.PathUnescape(fragment); err == nil && hasID(id) {
		return ""
	}
	return fmt.Sprintf("is broken: %s has no id %q", page, fragment)
}

// scheme returns a link's scheme in lower case, or "". Most links need no more
// parsing than this, and url.Parse would take a large share of the time.
func scheme(ref string) string {
	before, _, found := strings.Cut(ref, ":")
	if !found || strings.ContainsAny(before, "/?#") {
		return ""
	}
	return strings.ToLower(before)
}
