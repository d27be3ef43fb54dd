// Package notfound makes the page that a host shows for a wrong address.
package notfound

import (
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
)

// Jobs writes the page. Its view is the way to the site's top.
func Jobs(*page.Kit) []page.Job {
	return []page.Job{{Path: address.NotFound, Run: func(w *page.Writer) error {
		return w.Page(page.Head{Title: "Page not found", Description: "There is no such page."}, w.Root())
	}}}
}
