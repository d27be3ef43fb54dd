package site

import (
	"crypto/sha256"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// A Plan is the jobs that an atlas gives, whatever its site looks like.
type Plan struct {
	kit    *page.Kit
	key    [sha256.Size]byte
	jobs   []job
	byPath map[string]int
}

type job struct {
	page.Job
	kind *kind
}

// NewPlan asks each kind of page for its jobs. key must differ between any two kits that do.
func NewPlan(kit *page.Kit, key string) *Plan {
	byKind, total := make([][]page.Job, len(table)), 0
	parallel.For(len(table), func(i int) { byKind[i] = table[i].jobs(kit) })
	for _, jobs := range byKind {
		total += len(jobs)
	}
	p := &Plan{kit: kit, key: sha256.Sum256([]byte(key)), jobs: make([]job, 0, total), byPath: make(map[string]int, total)}
	for i, jobs := range byKind {
		for _, j := range jobs {
			p.byPath[j.Path], p.jobs = len(p.jobs), append(p.jobs, job{j, &table[i]})
		}
	}
	return p
}

// taken counts the evaluation's address even without a list, so that adding one breaks no page.
func (p *Plan) taken(path string) bool {
	_, planned := p.byPath[path]
	return planned || path == address.Evaluation
}
