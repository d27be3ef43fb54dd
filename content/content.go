// Package content embeds the site's Markdown pages, the lists of tags to drop and the sample.
package content

import "embed"

// FS holds the pages at its top, and the folders lists and sample.
//
//go:embed *.md lists/*.txt sample/*.csv
var FS embed.FS
