// Package templates embeds the site's html/template files: a layout, the
// partials, and one file for each kind of page, which defines "main".
package templates

import "embed"

// FS holds the templates.
//
//go:embed *.html partials/*.html
var FS embed.FS
