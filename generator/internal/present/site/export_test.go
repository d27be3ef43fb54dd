package site

import (
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/page"
)

var Sitemaps = sitemaps

// AddKind adds a row to the table until the test ends.
func AddKind(t *testing.T, template string, jobs ...page.Job) {
	before := table
	table = append(slices.Clone(table), kind{template: template, jobs: func(*page.Kit) []page.Job { return jobs }})
	t.Cleanup(func() { table = before })
}
