package generator

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

// A SettingError is a fault in the settings themselves, found before any work.
type SettingError struct {
	Setting string // such as "min-users"; "" if the fault is not in one setting's value
	File    string // the settings file, if the fault is in one
	Line    int    // in File; 0 if unknown
	Err     error
}

func (e *SettingError) Error() string {
	var where string
	switch {
	case e.Line > 0:
		where = fmt.Sprintf("%s, line %d: ", e.File, e.Line)
	case e.File != "":
		where = e.File + ": "
	case e.Setting != "":
		where = "--"
	}
	if e.Setting != "" {
		where += e.Setting + ": "
	}
	return where + e.Err.Error()
}

func (e *SettingError) Unwrap() error { return e.Err }

func badSetting(setting, format string, args ...any) *SettingError {
	return &SettingError{Setting: setting, Err: fmt.Errorf(format, args...)}
}

// checkValues checks each value on its own, and touches no file.
func (c *Config) checkValues() *SettingError {
	_, genreErr := dataset.ParseGenre(c.Genre)
	_, thetaErr := parseTheta(c.Theta)
	_, baseErr := parseAddress(c.BaseURL)
	_, mirrorErr := parseAddress(c.Mirror)
	for _, check := range []SettingError{
		{Setting: "genre", Err: genreErr},
		{Setting: "min-users", Err: checkCount(c.MinUsers)},
		{Setting: "min-films", Err: checkCount(c.MinFilms)},
		{Setting: "min-tags", Err: checkCount(c.MinTags)},
		{Setting: "theta", Err: thetaErr},
		{Setting: "split-year", Err: checkYear(c.SplitYear)},
		{Setting: "answer", Err: checkAnswer(c.Answer)},
		{Setting: "base-url", Err: baseErr},
		{Setting: "mirror", Err: mirrorErr},
	} {
		if check.Err != nil {
			return &check
		}
	}
	return nil
}

// checkInputs makes sure that the inputs are there, so that a slip costs no download.
func (c *Config) checkInputs() error {
	if c.Links != "" && c.MovieLens == "" {
		return badSetting("links", "it links MovieLens's films to IMDb, so it needs --movielens")
	}
	if isName(c.IMDb, fetchIMDb) && c.MovieLens == "" {
		return badSetting("imdb", "%s goes with --movielens. For other data, give the path that `noiratlas fetch %s` prints", fetchIMDb, imdbName)
	}
	set, _ := download.Lookup(c.MovieLens)
	if c.RequirePermission && !c.Permission && set.Redistribution == terms.Forbidden && !exists(c.MovieLens) {
		return needsPermission(set.Name)
	}
	readTwice := []string{"drop", "keep", "people", "list"}
	for _, in := range c.inputs() {
		info, err := os.Stat(*in.path)
		switch {
		case errors.Is(err, fs.ErrNotExist) && in.name != "":
			return fmt.Errorf("--%s: %s does not exist. Give a path, or %s to download it", in.setting, *in.path, in.name)
		case errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("--%s: %s does not exist", in.setting, *in.path)
		case err != nil:
			return fmt.Errorf("--%s: %w", in.setting, err)
		case in.kind == aFolder && !info.IsDir():
			return fmt.Errorf("--%s: %s is a file; name a folder", in.setting, *in.path)
		case in.kind == aFile && info.IsDir():
			return fmt.Errorf("--%s: %s is a folder; name a file", in.setting, *in.path)
		case info.Mode()&fs.ModeNamedPipe != 0 && slices.Contains(readTwice, in.setting):
			return fmt.Errorf("--%s: %s is a pipe, which cannot be read again for its checksum; save it as a file", in.setting, *in.path)
		}
	}
	return nil
}

func checkCount(n int) error {
	if n < 0 {
		return fmt.Errorf("%d is too low; give 1 or more", n)
	}
	return nil
}

func checkYear(year int) error {
	const first, last = 1870, 2200
	if year != 0 && (year < first || year > last) {
		return fmt.Errorf("%d is no year of cinema; give one from %d to %d", year, first, last)
	}
	return nil
}

func checkAnswer(answer string) error {
	if answer != "" && answer != atlasAnswer && answer != paperAnswer {
		return fmt.Errorf("%q is not %q or %q", answer, atlasAnswer, paperAnswer)
	}
	return nil
}

// parseTheta returns nil for cross-validation.
func parseTheta(text string) (*classify.Theta, error) {
	theta := classify.PaperTheta
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "", crossValidation:
		return nil, nil
	case paperTheta:
		return &theta, nil
	}
	fields := strings.Split(text, ",")
	if len(fields) != len(theta) {
		return nil, fmt.Errorf("%q is not %q, %q or four numbers such as 1.26,0.43,0.43,0.43", text, paperTheta, crossValidation)
	}
	for i, field := range fields {
		value, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) || value <= 0 {
			return nil, fmt.Errorf("threshold %d, %q, is not a finite number above 0", i+1, field)
		}
		theta[i] = value
	}
	return &theta, nil
}

// parseAddress returns the address of a folder on the web, with a final slash.
func parseAddress(text string) (string, error) {
	if text == "" {
		return "", nil
	}
	u, err := url.Parse(text)
	switch {
	case err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "":
		return "", fmt.Errorf("%q is not a whole address such as https://example.org/atlas/", text)
	case u.User != nil:
		return "", errors.New("the address holds a user name, which would be shown; leave it out")
	case strings.ContainsAny(text, "?#"):
		return "", fmt.Errorf("%q must name a folder, with no ? or #", text)
	case strings.HasSuffix(u.Path, ".html"):
		return "", fmt.Errorf("%q names a page; give its folder", text)
	}
	return strings.TrimRight(u.String(), "/") + "/", nil
}
