// Package notfound makes the page that a host shows for a wrong address.
package notfound

import (
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
)

// A view prints as its Root, which is all that the released template was given.
type view struct{ Root, Coverage string }

func (v view) String() string { return v.Root }

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.NotFound, write) }

func write(k *page.Kit, w *page.Writer) error {
	return w.Page(page.Head{Title: "Page not found", Description: "There is no such page."}, view{w.Root(), k.Coverage()})
}
