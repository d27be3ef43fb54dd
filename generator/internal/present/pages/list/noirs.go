package list

import "github.com/noiratlas/noiratlas/generator/internal/present/page"

// Noirs writes nothing yet.
func Noirs(*page.Kit) []page.Job { return nil }
