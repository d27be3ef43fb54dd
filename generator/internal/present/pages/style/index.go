package style

import "github.com/noiratlas/noiratlas/generator/internal/present/page"

// Index writes nothing yet.
func Index(*page.Kit) []page.Job { return nil }
