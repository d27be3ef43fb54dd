package theme

import (
	"html/template"
	"maps"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
)

// AddFunction lets templates call one more function until the test ends. It returns the names of the others.
func AddFunction(t *testing.T, name string, function any) []string {
	before := functions
	functions = func(words *wording.Words) template.FuncMap {
		all := before(words)
		all[name] = function
		return all
	}
	t.Cleanup(func() { functions = before })
	return slices.Sorted(maps.Keys(before(nil)))
}
