package generator

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// settingsFormat rises only if a key of atlas.toml changes its meaning.
const settingsFormat = 1

// pathSettings are those whose values are paths, which Windows writes with backslashes.
var pathSettings = strings.Fields(
	"movielens imdb links tags keywords reviews corrections facts people drop keep list out content templates assets echarts cache-dir")

const pathRemedy = `Write a path with forward slashes, as in "D:/data", or in 'single quotes', where a backslash is itself`

// ReadConfig reads a settings file such as atlas.toml. Its paths are relative to
// the file. The folders content, templates and assets beside it are the defaults
// of those settings, if they exist, and "site" beside it is the default of Out.
// A fault in the file is a [*SettingError].
func ReadConfig(path string) (Config, error) {
	text, err := textfile.ReadText(textfile.Path(path))
	if err != nil {
		return Config{}, err
	}
	cfg, lines, fault := parseConfig([]byte(text))
	if fault != nil {
		fault.File = path
		return Config{}, fault
	}
	dir := filepath.Dir(path)
	cfg.resolve(dir)
	for name, field := range map[string]*string{"content": &cfg.Content, "templates": &cfg.Templates, "assets": &cfg.Assets} {
		beside := filepath.Join(dir, name)
		if info, err := os.Stat(beside); lines[name] == 0 && err == nil && info.IsDir() {
			*field = beside
		}
	}
	return cfg, nil
}

// resolve makes the paths of c, which are relative to dir, work from the working directory.
func (c *Config) resolve(dir string) {
	if c.Out == "" {
		c.Out = defaultOut
	}
	paths := []*string{&c.Out, &c.CacheDir}
	if !slices.Contains(DataSets(), c.MovieLens) || exists(filepath.Join(dir, c.MovieLens)) {
		paths = append(paths, &c.MovieLens)
	}
	for _, in := range c.inputsAndNames() {
		if *in.path != in.name || exists(filepath.Join(dir, in.name)) {
			paths = append(paths, in.path)
		}
	}
	for _, path := range paths {
		rest, inHome := strings.CutPrefix(*path, "~/")
		if home, err := os.UserHomeDir(); inHome && err == nil {
			*path = filepath.Join(home, rest)
		} else if *path != "" && !filepath.IsAbs(*path) {
			*path = filepath.Join(dir, *path)
		}
	}
}

// parseConfig also returns the line of each setting that the text holds.
func parseConfig(text []byte) (cfg Config, lines map[string]int, fault *SettingError) {
	var values map[string]any
	if err := toml.Unmarshal(text, &values); err != nil {
		// Text pasted from a web page has no-break spaces, which TOML allows only in quotes.
		if spaced := bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" ")); !bytes.Equal(spaced, text) {
			return parseConfig(spaced)
		}
		return cfg, nil, syntaxFault(text, err)
	}
	keys := keysOf(text)
	if err := checkFormat(values["format"]); err != nil {
		at := slices.IndexFunc(keys, func(k key) bool { return k.name == "format" })
		return cfg, nil, &SettingError{Setting: "format", Line: keys[at].line, Err: err}
	}

	fields, names := settingFields(&cfg)
	lines = map[string]int{}
	for _, k := range keys {
		name := strings.ReplaceAll(k.name, "_", "-")
		field, known := fields[name]
		var err error
		switch {
		case name == "format":
		case k.table:
			err = errors.New("settings have no sections; put each key on a line of its own, under no [heading]")
		case !known:
			err = fmt.Errorf("there is no such setting; did you mean %s?", textfile.Nearest(name, append(names, "format")))
		case lines[name] > 0:
			err = fmt.Errorf("it is already set on line %d; keep one of the two", lines[name])
		case k.escape != "" && slices.Contains(pathSettings, name):
			err = fmt.Errorf("in double quotes, %s is an escape, and no part of a path. %s", k.escape, pathRemedy)
		case name == "theta":
			err = assign(field, joinNumbers(values[k.name]))
		default:
			err = assign(field, values[k.name])
		}
		if err != nil {
			return cfg, nil, &SettingError{Setting: k.name, Line: k.line, Err: err}
		}
		lines[name] = k.line
	}
	if fault := cfg.checkValues(); fault != nil {
		fault.Line = lines[fault.Setting]
		return cfg, nil, fault
	}
	return cfg, lines, nil
}

func syntaxFault(text []byte, err error) *SettingError {
	fault := &SettingError{Err: errors.New(strings.TrimPrefix(err.Error(), "toml: "))}
	decode, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fault
	}
	fault.Line, _ = decode.Position()
	lines := strings.Split(string(text), "\n")
	line := lines[min(max(fault.Line, 1), len(lines))-1]
	remedy := `Each key stands once, as key = "text" in straight quotes, or key = 5`
	if strings.Contains(line, `\`) {
		remedy = pathRemedy
	}
	fault.Err = fmt.Errorf("cannot read %#.60q: %w. %s", line, fault.Err, remedy)
	return fault
}

func checkFormat(value any) error {
	switch format, _ := value.(int64); {
	case value == nil || format == settingsFormat:
		return nil
	case format > settingsFormat:
		return fmt.Errorf("the file is in format %d, and this noiratlas reads only format %d; install a newer one", format, settingsFormat)
	}
	return fmt.Errorf("give the number %d, without quotes, or leave the line out", settingsFormat)
}

type key struct {
	name   string
	line   int
	table  bool   // a [heading], or the first part of a dotted key
	escape string // one in its value that was rather meant as a backslash and a name
}

// keysOf lists the keys of valid TOML in order. Decoding alone loses their lines.
func keysOf(text []byte) []key {
	var (
		keys   []key
		parser unstable.Parser
	)
	for parser.Reset(text); parser.NextExpression(); {
		expression := parser.Expression()
		parts := expression.Key()
		parts.Next()
		first := parts.Node()
		k := key{
			name: string(first.Data), line: parser.Shape(first.Raw).Start.Line,
			table: expression.Kind != unstable.KeyValue || parts.Next(),
		}
		if !k.table {
			k.escape = strayEscape(&parser, expression.Value())
		}
		keys = append(keys, k)
	}
	return keys
}

// escapes matches each escape in turn. Its group holds one that no path is written
// with: that of a control character, as in "D:\temp", or of a byte, as in "D:\x64".
var escapes = regexp.MustCompile(`(\\[befnrt]|\\x[0-9][[:xdigit:]])|\\.`)

// strayEscape returns the first such escape in a string or a list of strings, or "".
func strayEscape(parser *unstable.Parser, value *unstable.Node) string {
	for items := value.Children(); value.Kind == unstable.Array && items.Next(); {
		if escape := strayEscape(parser, items.Node()); escape != "" {
			return escape
		}
	}
	if value.Kind != unstable.String || parser.Raw(value.Raw)[0] != '"' {
		return ""
	}
	for _, m := range escapes.FindAllSubmatch(parser.Raw(value.Raw), -1) {
		if m[1] != nil {
			return string(m[1])
		}
	}
	return ""
}

// settingFields returns a pointer to the field of each setting, and their names in order.
func settingFields(c *Config) (fields map[string]any, names []string) {
	fields = map[string]any{}
	for field, value := range reflect.ValueOf(c).Elem().Fields() {
		if name := field.Tag.Get("toml"); name != "-" {
			fields[name], names = value.Addr().Interface(), append(names, name)
		}
	}
	return fields, names
}

// assign stores a value of the file in the field that it is for.
func assign(field, value any) error {
	text, isText := value.(string)
	number, isNumber := value.(int64)
	switch field := field.(type) {
	case *string:
		if !isText {
			return errors.New("give text, in quotes")
		}
		*field = text
	case *bool:
		flag, ok := value.(bool)
		if !ok {
			return errors.New("give true or false, without quotes")
		}
		*field = flag
	case *int:
		if !isNumber || number < 1 || number > math.MaxInt32 {
			return errors.New("give a whole number, 1 or more, without quotes")
		}
		*field = int(number)
	case **uint64:
		if !isNumber || number < 0 {
			return errors.New("give a whole number, 0 or more, without quotes")
		}
		*field = new(uint64(number))
	case *[]string:
		items, isList := value.([]any)
		if !isList {
			items = []any{value}
		}
		for _, item := range items {
			path, _ := item.(string)
			if path == "" {
				return errors.New(`give a list of files, such as ["a.csv", "b.csv"]`)
			}
			*field = append(*field, path)
		}
	}
	return nil
}

// joinNumbers turns a list of thresholds into the text that the flag takes.
func joinNumbers(value any) any {
	items, ok := value.([]any)
	if !ok {
		return value
	}
	if len(items) == 0 {
		return "[]" // as "" would pass for the default
	}
	var parts []string
	for _, item := range items {
		parts = append(parts, fmt.Sprint(item))
	}
	return strings.Join(parts, ",")
}
