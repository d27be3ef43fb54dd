package cluster

import "github.com/noiratlas/noiratlas/generator/internal/present/page"

// Aliases writes nothing yet.
func Aliases(*page.Kit) []page.Job { return nil }
