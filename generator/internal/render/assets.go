package render

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/noiratlas/noiratlas/assets"
)

const echartsScript = "echarts.min.js"

// assets copies the style sheets, the scripts and whatever else the user keeps with them.
func (s *site) assets() error {
	holders, err := overlay(Folder{Name: "assets", FS: assets.FS}, s.opts.Assets)
	if err != nil {
		return err
	}
	for name, folder := range holders {
		// In a clone, the user's folder is the source of the embedded one, with its Go and type files.
		if path.Ext(name) == ".go" || strings.HasSuffix(name, ".d.ts") {
			continue
		}
		data, err := fs.ReadFile(folder.FS, name)
		if err != nil {
			return fmt.Errorf("%s: %w", folder.Name, err)
		}
		if err := s.write("assets/"+name, data); err != nil {
			return err
		}
	}
	if _, own := holders[echartsScript]; own || s.opts.ECharts.Script == nil {
		return nil
	}
	return s.write("assets/"+echartsScript, s.opts.ECharts.Script)
}

// writeData writes a value as a script, for atlas.load in the browser.
// Text that strangers wrote belongs in its arrays and values, never in its keys.
func (s *site) writeData(name string, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return s.write(name, fmt.Appendf(nil, "atlas.provide(%q,%s);\n", name, data))
}
