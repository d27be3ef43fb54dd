// Package assets embeds the site's style sheets and scripts, which are served as written.
package assets

import "embed"

// FS holds the assets.
//
//go:embed *.css *.js *.svg
var FS embed.FS
