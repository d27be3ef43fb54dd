// Package style makes a page for each region of the map, and their index.
package style

import "github.com/noiratlas/noiratlas/generator/internal/present/page"

// Jobs writes nothing yet.
func Jobs(*page.Kit) []page.Job { return nil }
