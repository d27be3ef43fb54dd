package theme

import (
	"path"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/assets"
	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
)

// Assets finds the file for each name in a site's folder of assets.
//
// The built-in ones lie in a folder for each page or part, and are published
// without it. A user replaces one by its bare name or, as in a clone, where the
// user's folder is the source of the built-in one, by the path that it has there.
func Assets(user overlay.Folder) (map[string]overlay.File, error) {
	embedded := overlay.Folder{Name: "assets", FS: assets.FS}
	builtIn, err := embedded.Files()
	if err != nil {
		return nil, err
	}
	own, err := user.Files()
	if err != nil {
		return nil, err
	}
	files := map[string]overlay.File{}
	for _, name := range builtIn {
		files[path.Base(name)] = overlay.File{Folder: embedded, Name: name}
		if slices.Contains(own, name) {
			files[path.Base(name)] = overlay.File{Folder: user, Name: name}
		}
	}
	isClone := slices.Contains(own, "assets.go")
	for _, name := range own {
		isSource := path.Ext(name) == ".go" || strings.HasSuffix(name, ".d.ts") || isClone && slices.Contains(builtIn, name)
		if !isSource {
			files[name] = overlay.File{Folder: user, Name: name}
		}
	}
	return files, nil
}
