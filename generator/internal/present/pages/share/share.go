// Package share draws the pictures that stand for pages where they are shared.
package share

import "github.com/noiratlas/noiratlas/generator/internal/present/page"

// Jobs writes nothing yet.
func Jobs(*page.Kit) []page.Job { return nil }
