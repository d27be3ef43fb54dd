package output

import (
	"fmt"
	"maps"
	"slices"
)

// A plan says what becomes of the entries in the live folder.
type plan struct {
	stay    []entry  // files that go on into the next site
	folders []entry  // folders that do, parents first
	stale   []string // our files that do not
	ours    []string // all our files, stale or not
	// staleFolders go on only as parents of files that stay.
	staleFolders []string
	newFolders   nameSet // those that lead to the next site's own files
}

// publish makes the staged build the live site, by the cheapest atomic step.
func (s *Build) publish() error {
	sameNames := s.sameNames()
	if sameNames && s.keptOnce() && s.foldersStand() {
		// Nothing comes or goes, so there is no need to list the site.
		if done, err := s.replaceFew(slices.Collect(maps.Keys(s.staged))); done || err != nil {
			return err
		}
	}

	if err := s.claimKept(); err != nil {
		return err
	}
	next := s.nextManifest()
	entries, err := s.disk.list(s.folder.live)
	if err != nil {
		return err
	}
	p, err := s.plan(entries, next)
	if err != nil {
		return err
	}
	s.stats.Removed = len(p.stale)

	if sameNames {
		p.stay = append(p.stay, entry{name: manifestName})
		return s.swap(p, next)
	}
	if _, err := s.stage(manifestName, encodeManifest(next)); err != nil {
		return err
	}
	if s.previous != nil && maps.Equal(s.oldFolders, p.newFolders) {
		changed := slices.AppendSeq(append(slices.Clone(p.stale), manifestName), maps.Keys(s.staged))
		if done, err := s.replaceFew(changed); done || err != nil {
			return err
		}
	}
	return s.swap(p, next)
}

// sameNames reports whether the manifest stays as it is.
func (s *Build) sameNames() bool {
	expected := len(s.previous)
	if s.only != "" {
		for name := range s.previous {
			if !s.inScope(name) {
				expected--
			}
		}
	}
	return s.previous != nil && s.added == 0 && s.stats.Files == expected
}

// foldersStand reports whether the previous site's folders are all still folders.
func (s *Build) foldersStand() bool {
	for _, name := range append(slices.Sorted(maps.Keys(s.oldFolders)), ".") {
		if found, err := s.disk.stat(join(s.folder.live, name)); err != nil || !found.kind.IsDir() {
			return false
		}
	}
	return true
}

func (s *Build) nextManifest() nameSet {
	next := make(nameSet, len(s.names.files))
	for _, name := range s.names.files {
		next[name] = true
	}
	for name := range s.previous {
		if !s.inScope(name) {
			next[name] = true
		}
	}
	return next
}

func (s *Build) plan(entries []entry, next nameSet) (plan, error) {
	oldFolders, newFolders := s.oldFolders, next.folders()
	p := plan{newFolders: newFolders}
	found := nameSet{}
	for _, e := range entries {
		if s.previous[e.name] && !e.kind.IsDir() {
			p.ours = append(p.ours, e.name)
		}
		switch {
		case e.name == manifestName:
		case e.kind.IsDir() && oldFolders[e.name] && !newFolders[e.name]:
			p.staleFolders = append(p.staleFolders, e.name)
		case e.kind.IsDir() && !next[e.name]:
			p.folders = append(p.folders, e)
		case e.kind.IsDir(), newFolders[e.name] && !s.previous[e.name], s.staged[e.name] && !s.mayReplace(e.name):
			return plan{}, fmt.Errorf("the build needs the name %s, which something of yours has taken; move that away", e.name)
		case s.staged[e.name]:
		case s.previous[e.name] && !next[e.name] && !placeholders[e.name]:
			p.stale = append(p.stale, e.name)
		default:
			p.stay = append(p.stay, e)
			found[e.name] = true
		}
	}
	for _, name := range s.names.files {
		if !s.staged[name] && !found[name] {
			return plan{}, fmt.Errorf("%s was removed during the build; build again", name)
		}
	}
	return p, nil
}

// mayReplace reports whether the staged file can take the live one's place with
// nothing of the user's lost.
func (s *Build) mayReplace(name string) bool {
	if s.previous[name] || name == ".nojekyll" { // whose content means nothing
		return true
	}
	data, err := s.disk.read(join(s.folder.stage, name))
	if err != nil {
		return false
	}
	_, same := s.disk.holds(join(s.folder.live, name), data)
	return same
}
