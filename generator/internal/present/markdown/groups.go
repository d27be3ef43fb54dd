package markdown

import (
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

// groupNamed also takes the name of any of a group's tags, since a group's slug can change with the data.
// A name may lack the accents of Latin letters, but other scripts must agree. It returns -1 for an unknown name.
func (l *loader) groupNamed(name string) int32 {
	if l.groups == nil {
		l.indexGroups()
	}
	for _, key := range []string{address.Spelling(name), fold.Slug(name)} {
		if group, found := l.groups[key]; found {
			return group
		}
	}
	return -1
}

// indexGroups gives a key that two groups want to the one that it fits more exactly.
func (l *loader) indexGroups() {
	l.groups = make(map[string]int32, len(l.Tags))
	add := func(key string, group int32) {
		if _, taken := l.groups[key]; !taken && key != "" {
			l.groups[key] = group
		}
	}
	for group, slug := range l.Addresses.GroupSlugs {
		add(slug, int32(group))
	}
	for _, key := range []func(string) string{address.Spelling, fold.Slug, address.Slug} {
		for i := range l.Tags {
			add(key(l.Tags[i].Label), l.Tags[i].Group)
		}
	}
}
