// Package mine makes the page of the reader's own films.
package mine

import "github.com/noiratlas/noiratlas/generator/internal/present/page"

// Jobs writes nothing yet.
func Jobs(*page.Kit) []page.Job { return nil }
