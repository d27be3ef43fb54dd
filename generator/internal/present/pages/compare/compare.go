// Package compare makes the page that sets two films side by side.
package compare

import "github.com/noiratlas/noiratlas/generator/internal/present/page"

// Jobs writes nothing yet.
func Jobs(*page.Kit) []page.Job { return nil }
