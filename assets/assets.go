// Package assets embeds the site's style sheets and scripts, which are served as written.
// Each page or part has a folder here. A site holds them all in one, so no two may share a name.
package assets

import "embed"

// FS holds the assets.
//
//go:embed */*.css */*.js */*.svg
var FS embed.FS
