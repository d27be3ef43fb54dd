package markdown

import (
	"regexp"
	"strings"
)

var (
	figureName = regexp.MustCompile(`\{\{ *([a-z-]+) *\}\}`)
	// A figure on a line of its own replaces its paragraph. Code is matched only to be left alone.
	placeholder = regexp.MustCompile(`(?s:<code[^>]*>.*?</code>)|<p>` + figureName.String() + `</p>|` + figureName.String())
)

// fill puts the build's figures in place of their names, and returns the names that it does not know.
func (f *file) fill(rendered string) (filled string, unknown map[string]bool) {
	if !strings.Contains(rendered, "{{") {
		return rendered, nil
	}
	unknown = map[string]bool{}
	return placeholder.ReplaceAllStringFunc(rendered, func(found string) string {
		if strings.HasPrefix(found, "<code") {
			return found
		}
		name := figureName.FindStringSubmatch(found)[1]
		figure, known := f.Figures[name]
		switch {
		case !known:
			unknown[name] = true
			return found
		case strings.HasPrefix(found, "<p>") && !strings.HasPrefix(string(figure), "<"):
			return "<p>" + string(figure) + "</p>"
		}
		return string(figure)
	}), unknown
}

// weighFigures refuses a file that its figures would swell beyond the limit.
func (f *file) weighFigures() error {
	for _, at := range figureName.FindAllStringSubmatchIndex(f.text, -1) {
		if err := f.expand(at[0], len(f.Figures[f.text[at[2]:at[3]]])); err != nil {
			return err
		}
	}
	return nil
}

// warnOfFigures names the first line of each unknown name.
func (f *file) warnOfFigures(unknown map[string]bool) {
	for _, at := range figureName.FindAllStringSubmatchIndex(f.text, -1) {
		if name := f.text[at[2]:at[3]]; unknown[name] {
			delete(unknown, name)
			f.warnAt(f.lineAt(at[0]), "there is no figure named %q, so it stands as written; docs/content.md lists the names", name)
		}
	}
}
