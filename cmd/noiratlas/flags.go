package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/noiratlas/noiratlas/generator"
)

const defaultSettingsFile = "atlas.toml"

// flagsOf returns a flag for each setting, bound to its field in c, whose value it keeps.
func flagsOf(c *generator.Config) *pflag.FlagSet {
	f := pflag.NewFlagSet("settings", pflag.ContinueOnError)
	f.SortFlags = false
	text := func(field *string, name, usage string) { f.StringVar(field, name, *field, usage) }
	number := func(field *int, name, usage string) { f.Var((*positive)(field), name, usage) }

	text(&c.MovieLens, "movielens", "MovieLens's `PATH|NAME`: a folder, a zip, or a set to fetch, such as ml-25m")
	text(&c.IMDb, "imdb", "IMDb's title.basics `FILE`, or fetch to download it, or none to go by the films' own genres")
	text(&c.Links, "links", "a `FILE` in place of the set's links.csv")
	f.StringArrayVar(&c.Tags, "tags", c.Tags, "a `FILE` of imdb_id,tag, beside MovieLens or in its place (repeatable)")
	f.StringArrayVar(&c.Keywords, "keywords", c.Keywords, "a `FILE` of keywords, such as Kaggle's keywords.csv (repeatable)")
	f.StringArrayVar(&c.Reviews, "reviews", c.Reviews, "reviews at `PATH|NAME`: a file, a folder, or aclimdb to fetch Stanford's (repeatable)")
	text(&c.Corrections, "corrections", "a `FILE` of outdated IMDb ids and their new ones")
	text(&c.Facts, "facts", "a `FILE` of imdb_id,country,director")
	text(&c.People, "people", "IMDb's name.basics `FILE`, to find more names to drop")
	text(&c.Drop, "drop", "a `FILE` of tags to drop, in place of the built-in lists")
	text(&c.Keep, "keep", "a `FILE` of tags never to drop")
	text(&c.List, "list", "a `FILE` of known films of the genre, to evaluate against")

	text(&c.Genre, "genre", "the IMDb `GENRE` to look for (default Film-Noir)")
	number(&c.MinUsers, "min-users", "keep a tag that `N` users gave (default 11; 1 for the sample)")
	number(&c.MinFilms, "min-films", "keep a tag that is on `N` films (default 11; 3 for the sample)")
	number(&c.MinTags, "min-tags", "judge a film that has `N` tags (default 5)")
	text(&c.Theta, "theta", "four thresholds `a,b,c,d`, or paper, or cv to cross-validate (default cv)")
	f.Var(optional{&c.Seed}, "seed", "seed the cross-validation and the resampling with `N` (default 1)")
	number(&c.SplitYear, "split-year", "the first `YEAR` of the later era (default 1960)")
	text(&c.Answer, "answer", "whose answer the site gives, `atlas|paper` (default atlas)")

	text(&c.Out, "out", "write the site to `DIR` (default site)")
	text(&c.BaseURL, "base-url", "the `URL` that the site will have, for its sitemap and 404 page")
	text(&c.Title, "title", "the site's `NAME` (default after the genre)")
	text(&c.Content, "content", "a `DIR` of your Markdown pages and notes")
	text(&c.Templates, "templates", "a `DIR` of files that override the embedded templates")
	text(&c.Assets, "assets", "a `DIR` of files that override or join the embedded assets")
	text(&c.ECharts, "echarts", "take echarts.min.js from `FILE`")
	f.BoolVar(&c.Permission, "permission", c.Permission, "state that GroupLens lets you redistribute the MovieLens set")
	f.BoolVar(&c.RequirePermission, "require-permission", c.RequirePermission, "stop at a set that may not be redistributed, unless --permission is given")

	text(&c.Mirror, "mirror", "download data from `URL`, and from the publishers only what it lacks")
	text(&c.CacheDir, "cache-dir", "keep downloads and the results of slow steps in `DIR` (default in your cache folder)")
	f.BoolVar(&c.NoCache, "no-cache", c.NoCache, "compute every step anew, and keep none")
	f.BoolVar(&c.Offline, "offline", c.Offline, "download nothing")
	return f
}

// withSettings gives cmd --config and the flags of the named settings, or of all if none is named.
func withSettings(cmd *cobra.Command, names ...string) *cobra.Command {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.ReplaceAll(name, "_", "-"))
	})
	flagsOf(new(generator.Config)).VisitAll(func(flag *pflag.Flag) {
		if len(names) == 0 || slices.Contains(names, flag.Name) {
			flags.AddFlag(flag)
			complete(cmd, flag)
		}
	})
	flags.String("config", "", "the settings `FILE`, or none (default ./"+defaultSettingsFile+", if it exists)")
	if cmd.ValidArgsFunction == nil && cmd.ValidArgs == nil {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
	}
	return cmd
}

var completeFolders = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)

// complete tells the shell what a flag takes, where that is not simply a file.
func complete(cmd *cobra.Command, flag *pflag.Flag) {
	var values []string
	directive := cobra.ShellCompDirectiveNoFileComp
	switch placeholder, _ := pflag.UnquoteUsage(flag); {
	case flag.Name == "movielens":
		values, directive = generator.DataSets(), cobra.ShellCompDirectiveDefault
	case flag.Name == "imdb":
		values, directive = []string{"fetch\tdownload IMDb's titles", "none\tgo by the films' own genres"}, cobra.ShellCompDirectiveDefault
	case flag.Name == "reviews":
		values, directive = []string{"aclimdb"}, cobra.ShellCompDirectiveDefault
	case flag.Name == "answer":
		values = []string{"atlas\tthe atlas's own, from the score", "paper\tthe paper's verdict"}
	case flag.Name == "genre":
		values = generator.Genres()
	case flag.Name == "theta":
		values = []string{"paper\tthe paper's thresholds", "cv\tchosen by cross-validation"}
	case placeholder == "DIR":
		directive = cobra.ShellCompDirectiveFilterDirs
	case placeholder == "FILE":
		return
	}
	// This fails only for a flag that is unknown or registered twice.
	_ = cmd.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(values, directive))
}

// settings lays the flags that were given over the settings file. It also returns that file's name, if any.
func settings(given *pflag.FlagSet) (cfg generator.Config, file string, err error) {
	switch file = given.Lookup("config").Value.String(); file {
	case "none":
		file = ""
	case "":
		if _, err := os.Lstat(defaultSettingsFile); err == nil {
			file = defaultSettingsFile
		}
	}
	if file != "" {
		if cfg, err = generator.ReadConfig(file); err != nil {
			return cfg, file, err
		}
	}
	flagsOf(&cfg).VisitAll(func(to *pflag.Flag) {
		from := given.Lookup(to.Name)
		if from == nil || !from.Changed {
			return
		}
		err = cmp.Or(err, copyFlag(to, from))
	})
	return cfg, file, err
}

// copyFlag gives to the value of from. An empty one undoes a key of the settings
// file, but an unset shell variable must not put the sample in place of a real site.
func copyFlag(to, from *pflag.Flag) error {
	list, isList := from.Value.(pflag.SliceValue)
	switch value := from.Value.String(); {
	case isList && slices.Contains(list.GetSlice(), ""), value == "" && (to.Name == "movielens" || to.Name == "out"):
		return &generator.SettingError{Setting: to.Name, Err: errors.New("the value is empty; give one, or leave the flag out")}
	case isList:
		return to.Value.(pflag.SliceValue).Replace(list.GetSlice())
	default:
		return to.Value.Set(value)
	}
}

// A positive is a flag that refuses 0, which a Config would take for its default.
type positive int

func (p *positive) String() string { return strconv.Itoa(int(*p)) }
func (p *positive) Type() string   { return "int" }

func (p *positive) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("give a whole number, 1 or more")
	}
	*p = positive(n)
	return nil
}

// An optional is a flag for which 0 is a value like any other.
type optional struct{ field **uint64 }

func (optional) Type() string { return "uint" }

func (o optional) String() string {
	if *o.field == nil {
		return ""
	}
	return strconv.FormatUint(**o.field, 10)
}

func (o optional) Set(text string) error {
	n, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return errors.New("give a whole number, 0 or more")
	}
	*o.field = &n
	return nil
}

// suggestFlag adds the nearest flag to the error about an unknown one.
func suggestFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	name := unknown.GetSpecifiedName()
	nearest, least := "", len(name)/2+1
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if distance := levenshtein.ComputeDistance(name, flag.Name); distance < least {
			nearest, least = flag.Name, distance
		}
	})
	if nearest == "" {
		return err
	}
	return fmt.Errorf("%w. Did you mean --%s?", err, nearest) //nolint:revive,staticcheck // it is a question
}
