package markdown

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"go.yaml.in/yaml/v3"
)

var (
	frontOpening = regexp.MustCompile(`\A\s*(---|\+\+\+)[ \t]*\n`)
	frontClosing = regexp.MustCompile(`(?m)^(?:---|\+\+\+|\.\.\.)[ \t]*$`)
	// Front matter begins with a key, or has a usual one. Anything else is text under a rule.
	frontKeys = regexp.MustCompile(`\A[\w-]+ *[:=]|(?m)^[ {]*["']?(?:title|(?i:draft)|published|status|date|tags|layout|author)["']? *[:=]`)
	frontLine = regexp.MustCompile(`(?m)^([ \t]*)["']?(\w+)["']?[ \t]*[:=][ \t]*["']?(.*?)["']?[ \t]*$`)
	firstWord = regexp.MustCompile(`\w+`)
	yamlLine  = regexp.MustCompile(`line (\d+)`)

	yes = []string{"true", "t", "yes", "y", "on", "1"}
	no  = []string{"false", "f", "no", "n", "off", "0"}
)

// A field is a key of front matter, in lower case, with its value as text.
type field struct{ key, value string }

// takeFrontMatter sets the file's title and whether it is a draft, and leaves blank lines in place of what says so.
func (f *file) takeFrontMatter() error {
	opening := frontOpening.FindStringSubmatch(f.text)
	if opening == nil {
		return nil
	}
	start, firstLine := len(opening[0]), strings.Count(opening[0], "\n")
	closing := frontClosing.FindStringIndex(f.text[start:])
	if closing == nil {
		matter, _, _ := strings.Cut(f.text[start:], "\n\n")
		if f.draft = f.saysDraft(lineFields(matter)); f.draft {
			f.warnAt(firstLine, "the front matter is never closed with %s; the file is taken as a draft", opening[1])
		}
		return nil
	}
	matter := f.text[start : start+closing[0]]
	if !frontKeys.MatchString(matter) {
		return nil
	}
	if len(matter) > maxFrontMatter {
		return f.refusal(start, overLimit(maxFrontMatter, "bytes of front matter", "shorten it"))
	}
	parse, language := yamlFields, "YAML"
	if opening[1] == "+++" {
		parse, language = tomlFields, "TOML"
	}
	fields, badLine := parse(matter)
	if badLine > 0 {
		fields = lineFields(matter)
		f.warnAt(firstLine+badLine, "the front matter is not valid %s, so each line is taken as written; put the value in quotes", language)
	}
	for _, field := range fields {
		if field.key == "title" {
			f.title = cmp.Or(f.title, strings.Join(strings.Fields(field.value), " "))
		}
	}
	f.draft = f.saysDraft(fields)
	end := start + closing[1]
	f.text = strings.Repeat("\n", strings.Count(f.text[:end], "\n")) + f.text[end:]
	return nil
}

// saysDraft errs on the side of keeping a file private.
func (f *file) saysDraft(fields []field) bool {
	return slices.ContainsFunc(fields, func(field field) bool {
		word := strings.ToLower(firstWord.FindString(field.value))
		switch field.key {
		case "draft":
			if field.value == "" || word == "null" || slices.Contains(no, word) {
				return false
			}
			if !slices.Contains(yes, word) {
				f.Warn(fmt.Sprintf("%s is taken as a draft, since draft is %q; write true or false", f.source.Name, field.value))
			}
			return true
		case "published", "publish":
			return slices.Contains(no, word)
		}
		return field.key == "status" && word == "draft"
	})
}

// yamlFields gives the first line that it cannot read, or 0. Aliases are not expanded, so none can multiply the work.
func yamlFields(matter string) (fields []field, badLine int) {
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(matter), &document); err != nil {
		if found := yamlLine.FindStringSubmatch(err.Error()); found != nil {
			badLine, _ = strconv.Atoi(found[1]) // They are digits.
		}
		return nil, max(badLine, 1)
	}
	if len(document.Content) == 0 || document.Content[0].Kind != yaml.MappingNode {
		return nil, 1
	}
	for pair := range slices.Chunk(document.Content[0].Content, 2) {
		key, value := strings.ToLower(pair[0].Value), cmp.Or(pair[1].Alias, pair[1])
		if value.Kind != yaml.ScalarNode && (key == "title" || key == "draft") {
			return nil, value.Line
		}
		if value.Tag != "!!null" {
			fields = append(fields, field{key, value.Value})
		}
	}
	return fields, 0
}

// tomlFields gives the first line that it cannot read, or 0.
func tomlFields(matter string) (fields []field, badLine int) {
	var table map[string]any
	if err := toml.Unmarshal([]byte(matter), &table); err != nil {
		if place, ok := errors.AsType[*toml.DecodeError](err); ok {
			badLine, _ = place.Position()
		}
		return nil, max(badLine, 1)
	}
	for _, key := range slices.Sorted(maps.Keys(table)) {
		fields = append(fields, field{strings.ToLower(key), fmt.Sprint(table[key])})
	}
	return fields, 0
}

// lineFields reads what no library takes, such as "title: Noir: a history".
func lineFields(matter string) (fields []field) {
	for _, line := range frontLine.FindAllStringSubmatch(matter, -1) {
		if key := strings.ToLower(line[2]); line[1] == "" || key != "title" {
			fields = append(fields, field{key, line[3]})
		}
	}
	return fields
}
