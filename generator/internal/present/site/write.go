package site

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// An Output takes the files of a site, from several goroutines.
type Output interface {
	Write(name string, data []byte) error
	// Keep takes over the files that an earlier build wrote under a key, if it still has them.
	Keep(key string) (names []string, kept bool)
	// Under is Write for files that depend on nothing but the key.
	Under(key string) func(name string, data []byte) error
}

// Write runs each job whose files out cannot keep.
func (s *Site) Write(ctx context.Context, out Output) error {
	planned, keys := s.plan.jobs, s.kindKeys()
	return parallel.Try(len(planned)+len(s.added), func(i int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		if i >= len(planned) {
			return s.run(&s.added[i-len(planned)], out.Write)
		}
		j := &planned[i]
		key := keys[j.kind] + j.Path
		if document, found := s.frame.Documents[j.Path]; found {
			key += fmt.Sprintf(" %#v", document)
		}
		if _, kept := out.Keep(key); kept {
			return nil
		}
		return s.run(j, out.Under(key))
	})
}

// kindKeys sums up, for each kind, all that its jobs can learn from a Kit and a Writer but their own Markdown.
func (s *Site) kindKeys() map[*kind]string {
	f, keys := s.frame, map[*kind]string{}
	for i := range table {
		k, sum := &table[i], sha256.New()
		fmt.Fprintf(sum, "%x %q %q", s.plan.key, f.Title, f.BaseURL)
		if k.template != "" {
			fmt.Fprintf(sum, "%x %#v %t %q", f.Templates.Sums[k.template], f.Navigation, f.ECharts.Script == nil, f.ECharts.URL)
		}
		keys[k] = string(sum.Sum(nil))
	}
	return keys
}

func (s *Site) run(j *job, write func(name string, data []byte) error) error {
	return parallel.Guard(j.Path, func() error { return j.Run(s.frame.Writer(j.Path, j.kind.template, write)) })
}

// File makes one file, without the rest of the site. If its job fails, it is not
// found, and Write will tell why. It is safe for concurrent use.
func (s *Site) File(name string) (data []byte, found bool) {
	keep := func(name string, data []byte) error {
		s.made.Store(name, bytes.Clone(data))
		return nil
	}
	made, found := s.made.Load(name)
	for _, j := range s.makers(name) {
		if !found && s.run(j, keep) == nil {
			made, found = s.made.Load(name)
		}
	}
	data, _ = made.([]byte)
	return data, found
}

// makers lists the jobs that may write a file: the one of that path, or else those that have a folder that holds it.
func (s *Site) makers(name string) (jobs []*job) {
	if i, planned := s.plan.byPath[name]; planned {
		return []*job{&s.plan.jobs[i]}
	}
	for _, all := range [][]job{s.added, s.plan.jobs} {
		for i := range all {
			if j := &all[i]; j.Path == name || j.kind.also != "" && strings.HasPrefix(name, j.kind.also) {
				jobs = append(jobs, j)
			}
		}
	}
	return jobs
}
