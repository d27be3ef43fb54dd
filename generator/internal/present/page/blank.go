package page

import (
	"bytes"
	"html/template"
	"slices"

	"golang.org/x/net/html"
)

// isBlank reports whether a page would show a reader nothing: it has no text or picture but in its head and its frame.
func isBlank(page []byte, frame ...template.HTML) bool {
	for _, part := range frame {
		page = bytes.Replace(page, []byte(part), nil, 1)
	}
	tokens, unseen := html.NewTokenizer(bytes.NewReader(page)), false
	for {
		switch tokens.Next() {
		case html.ErrorToken:
			return true
		case html.TextToken:
			if !unseen && len(bytes.TrimSpace(tokens.Text())) > 0 {
				return false
			}
		case html.StartTagToken, html.SelfClosingTagToken:
			name, _ := tokens.TagName()
			if slices.Contains([]string{"img", "svg", "iframe", "video", "canvas"}, string(name)) {
				return false
			}
			unseen = slices.Contains([]string{"title", "script", "style"}, string(name))
		default:
			unseen = false
		}
	}
}
