package render

import (
	"html/template"
	"strings"
	"sync"
)

// A fragment is a partial that is rendered once for each distinct key.
// Executing templates is most of a build's time, and most parts of a page recur.
type fragment[K comparable] struct {
	render func(K) template.HTML
	mutex  sync.RWMutex
	seen   map[K]template.HTML
}

func newFragment[K comparable, V any](views *templateSets, partial string, view func(K) V) *fragment[K] {
	return &fragment[K]{
		render: func(key K) template.HTML { return views.partial(partial, view(key)) },
		seen:   map[K]template.HTML{},
	}
}

func itself[V any](view V) V { return view }

func (f *fragment[K]) html(key K) template.HTML {
	f.mutex.RLock()
	html, seen := f.seen[key]
	f.mutex.RUnlock()
	if !seen {
		html = f.render(key)
		f.mutex.Lock()
		f.seen[key] = html
		f.mutex.Unlock()
	}
	return html
}

// join renders keys one after another.
func (f *fragment[K]) join(keys []K) template.HTML {
	parts := make([]string, len(keys))
	for i, key := range keys {
		parts[i] = string(f.html(key))
	}
	return template.HTML(strings.Join(parts, ""))
}

// The links in fragments lead from a page that is one folder deep.
type fragments struct {
	includes         *fragment[includesKey]
	masthead, footer *fragment[frameKey]
	entry, neighbour *fragment[int32]
	bar, column      *fragment[bar]
	link, fact       *fragment[link]
	verdict          *fragment[stamp]
	dial             *fragment[int]
	test             *fragment[gauge]
	rules            *fragment[opinions]
}

func (s *site) newFragments() fragments {
	return fragments{
		includes:  newFragment(s.views, "includes", s.includes),
		masthead:  newFragment(s.views, "masthead", s.frame),
		footer:    newFragment(s.views, "footer", s.frame),
		entry:     newFragment(s.views, "entry", func(film int32) entry { return s.entry(up, film) }),
		neighbour: newFragment(s.views, "neighbour", s.neighbourHeading),
		bar:       newFragment(s.views, "bar", itself[bar]),
		column:    newFragment(s.views, "column", itself[bar]),
		link:      newFragment(s.views, "link", itself[link]),
		fact:      newFragment(s.views, "fact", itself[link]),
		verdict:   newFragment(s.views, "verdict", itself[stamp]),
		dial:      newFragment(s.views, "dial", itself[int]),
		test:      newFragment(s.views, "test", itself[gauge]),
		rules:     newFragment(s.views, "rules", itself[opinions]),
	}
}
