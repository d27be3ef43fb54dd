package output

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
)

// A plan says what becomes of the entries in the live folder.
type plan struct {
	stay    []entry  // files that go on into the next site
	folders []entry  // folders that do, parents first
	stale   []string // our files that do not
	// staleFolders go on only as parents of files that stay.
	staleFolders []string
}

// publish makes the staged build the live site, by the cheapest atomic step.
func (s *Site) publish() error {
	next := s.nextManifest()
	entries, err := list(s.folder.live)
	if err != nil {
		return err
	}
	p, err := s.plan(entries, next)
	if err != nil {
		return err
	}
	s.stats.Removed = len(p.stale)

	if s.previous != nil && maps.Equal(s.previous, next) {
		switch len(s.staged) {
		case 0:
			return nil
		case 1:
			return s.moveIn(slices.Collect(maps.Keys(s.staged))[0])
		}
		p.stay = append(p.stay, entry{name: manifestName})
	} else if err := s.stage(manifestName, encodeManifest(next)); err != nil {
		return err
	}

	if err := s.completeStage(p); err != nil {
		return err
	}
	return s.swap(p, next)
}

// moveIn renames one staged file to its place in the live site.
func (s *Site) moveIn(name string) error {
	to := join(s.folder.live, name)
	return withParents(to, func() error { return s.disk.rename(join(s.folder.stage, name), to) })
}

func (s *Site) nextManifest() nameSet {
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

func (s *Site) plan(entries []entry, next nameSet) (plan, error) {
	var p plan
	oldFolders, newFolders := s.previous.folders(), next.folders()
	found := nameSet{}
	for _, e := range entries {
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
func (s *Site) mayReplace(name string) bool {
	if s.previous[name] || name == ".nojekyll" { // whose content means nothing
		return true
	}
	data, err := os.ReadFile(join(s.folder.stage, name))
	return err == nil && holds(join(s.folder.live, name), data)
}

// An entry is a file, folder or link, by its name in the site.
type entry struct {
	name string
	kind fs.FileMode // the type bits
}

// list returns all that is under root, parents first, without following links.
// A missing root is empty.
func list(root string) ([]entry, error) {
	var entries []entry
	for queue := []string{"."}; len(queue) > 0; queue = queue[1:] {
		dir, err := os.Open(join(root, queue[0]))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		children, err := dir.ReadDir(-1)
		dir.Close()
		if err != nil {
			return nil, err
		}
		for _, child := range children {
			e := entry{path.Join(queue[0], child.Name()), child.Type()}
			entries = append(entries, e)
			if child.IsDir() {
				queue = append(queue, e.name)
			}
		}
	}
	return entries, nil
}
