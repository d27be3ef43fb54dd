package reviews

import (
	"bytes"
	"slices"
)

// maxMarkupBytes is how far the end of a tag or a link is sought.
const maxMarkupBytes = 2000

// hasEntity reports whether text may hold something like &amp; or &#233;.
func hasEntity(text []byte) bool {
	for {
		_, rest, found := bytes.Cut(text, []byte("&"))
		if !found {
			return false
		}
		if text = rest; len(rest) > 0 && (rest[0] == '#' || isLetter(rest[0]) && bytes.IndexByte(rest[:min(len(rest), 12)], ';') > 0) {
			return true
		}
	}
}

// markup returns the length of the markup that text starts with, or 0, and the break that it makes.
func markup(text []byte) (length int, g gap) {
	near := text[:min(len(text), maxMarkupBytes)]
	switch {
	case len(text) < 2:
	case text[0] == '<':
		return htmlTag(text, near)
	case text[0] == ']' && text[1] == '(': // the address of a Markdown link
		depth := 0
		for i, b := range near {
			switch b {
			case '(':
				depth++
			case ')':
				if depth--; depth == 0 {
					return i + 1, space
				}
			}
		}
	case text[0] == '[':
		name, rest := tagName(near)
		if isOneOf(name, "b", "i", "u", "s", "url", "img", "quote", "spoiler", "color", "size") && len(rest) > 0 && (rest[0] == ']' || rest[0] == '=') {
			return bytes.IndexByte(near, ']') + 1, space
		}
		return 1, space // the text of a link goes on with the sentence
	case text[0] == '\\' && (text[1] == 'n' || text[1] == 'r'): // a line break that was left escaped
		return 2, stop
	}
	return 0, space
}

func htmlTag(text, near []byte) (length int, g gap) {
	if bytes.HasPrefix(text, []byte("<!--")) {
		if end := bytes.Index(near, []byte("-->")); end > 0 {
			return end + len("-->"), space
		}
	}
	name, rest := tagName(near)
	end := bytes.IndexAny(rest, "<>")
	if len(name) == 0 || end < 0 || rest[end] == '<' {
		return 0, space
	}
	length = len(near) - len(rest) + end + 1
	switch {
	case isOneOf(name, "br", "p", "div", "li", "blockquote", "h", "hr", "tr", "td"):
		return length, stop
	case text[1] != '/' && isOneOf(name, "script", "style"):
		if code := bytes.Index(text[length:], []byte("</")); code > 0 {
			return length + code, stop
		}
		return len(text), stop
	}
	return length, space
}

// tagName cuts the letters from a tag such as <br /> or [/b].
func tagName(tag []byte) (name, rest []byte) {
	tag = bytes.TrimPrefix(tag[1:], []byte("/"))
	end := 0
	for end < len(tag) && isLetter(tag[end]) {
		end++
	}
	return tag[:end], tag[end:]
}

func isOneOf(word []byte, choices ...string) bool {
	return slices.ContainsFunc(choices, func(choice string) bool { return len(word) == len(choice) && bytes.EqualFold(word, []byte(choice)) })
}

// address returns how much of rest belongs to a web or mail address that starts with word, or 0.
func address(word, rest []byte) int {
	if len(rest) < 4 || rest[0] == ' ' {
		return 0
	}
	switch rest[0] {
	case ':':
		if rest[1] != '/' || rest[2] != '/' {
			return 0
		}
	case '.':
		if domain, _ := tagName(rest); !isOneOf(domain, "com", "org", "net") && (len(domain) == 0 || !isOneOf(word, "www")) {
			return 0
		}
	case '@':
		if host, after := tagName(rest); len(host) == 0 || len(after) < 2 || after[0] != '.' || !isLetter(after[1]) {
			return 0
		}
	default:
		return 0
	}
	if end := bytes.IndexAny(rest, " \t\r\n<\""); end >= 0 {
		return end
	}
	return len(rest)
}
