// Package downloads writes the exports, as a part of a site.
package downloads

import (
	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
)

// Jobs writes each export.
func Jobs(*page.Kit) []page.Job {
	jobs := make([]page.Job, len(export.Files))
	for i, file := range export.Files {
		jobs[i] = page.Job{Path: file.Path(), Run: func(w *page.Writer) error {
			data, err := file.Make(w.Build())
			if err != nil {
				return err
			}
			return w.File(file.Path(), data)
		}}
	}
	return jobs
}
