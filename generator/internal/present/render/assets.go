package render

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"slices"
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
		if err := s.copy(folder, name, "assets/"+name); err != nil {
			return err
		}
	}
	if _, own := holders[echartsScript]; own || s.opts.ECharts.Script == nil {
		return nil
	}
	return s.write("assets/"+echartsScript, s.opts.ECharts.Script)
}

var imageTypes = []string{".avif", ".gif", ".jpeg", ".jpg", ".png", ".svg", ".webp"}

// images copies the pictures beside the user's Markdown, each to the same place beside its page.
func (s *site) images() error {
	names, err := s.opts.Content.files()
	for _, name := range names {
		if err == nil && slices.Contains(imageTypes, strings.ToLower(path.Ext(name))) {
			err = s.copy(s.opts.Content, name, name)
		}
	}
	return err
}

func (s *site) copy(from Folder, name, to string) error {
	data, err := fs.ReadFile(from.FS, name)
	if err != nil {
		return fmt.Errorf("%s: %w", from.Name, err)
	}
	return s.write(to, data)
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
