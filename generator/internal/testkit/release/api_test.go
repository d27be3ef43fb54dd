package release

import (
	"context"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator"
	"github.com/noiratlas/noiratlas/generator/modularity"
)

// exported compiles only if each name has exactly the type T.
func exported[T any](...T) {}

// A program that was written against the release. It compiles as long as the names and their types stay.
var _ = func(c generator.Config, e generator.Event, f generator.FetchOptions, r generator.Result,
	o generator.ServeOptions, s generator.SettingError, edge modularity.Edge, p modularity.Partition,
) {
	exported[func(context.Context, generator.Config) (*generator.Result, error)](generator.Analyze, generator.Build)
	exported[func(context.Context, generator.Config, io.Writer) error](generator.Check, generator.Evaluate)
	exported[func(context.Context, generator.Config, string, io.Writer) error](generator.Explain)
	exported[func(context.Context, generator.Config, string, generator.FetchOptions) ([]string, error)](generator.Fetch)
	exported[func(context.Context, generator.Config, generator.ServeOptions) error](generator.Serve)
	exported[func(string) ([]string, []string, error)](generator.Init)
	exported[func(string) (generator.Config, error)](generator.ReadConfig)
	exported[func() []string](generator.DataSets, generator.Genres)
	exported[func() string](generator.Version, s.Error)
	exported[func() error](s.Unwrap)

	exported[*string](&c.MovieLens, &c.IMDb, &c.Links, &c.Corrections, &c.Facts, &c.People, &c.Drop, &c.Keep, &c.List,
		&c.Genre, &c.Theta, &c.Out, &c.BaseURL, &c.Title, &c.Content, &c.Templates, &c.Assets, &c.ECharts, &c.Mirror, &c.CacheDir,
		&e.Message, &r.Path, &s.Setting, &s.File)
	exported[*int](&c.MinUsers, &c.MinFilms, &c.MinTags, &c.SplitYear,
		&r.Films, &r.Tags, &r.Groups, &r.Core, &r.Noirish, &r.Files, &r.Written, &o.Port, &s.Line)
	exported[*int64](&e.Done, &e.Total, &r.Bytes)
	exported[*bool](&c.NoCache, &c.Offline, &f.Refresh, &f.Names)
	exported[*[]string](&c.Tags)
	exported[**uint64](&c.Seed)
	exported[*func(generator.Event)](&c.Report)
	exported[*generator.EventKind](&e.Kind)
	exported[*[4]float64](&r.Theta)
	exported[*func() (generator.Config, error)](&o.Reload)
	exported[*func(string)](&o.Ready)
	exported[*error](&s.Err)

	exported[func(int, []modularity.Edge, int) (modularity.Partition, error)](modularity.Maximize)
	exported[*int](&edge.A, &edge.B)
	exported[*float64](&edge.Weight, &p.Modularity)
	exported[*[]int](&p.Group)
	exported[*bool](&p.Proved)
}

func TestConstantsAndLists(t *testing.T) {
	kinds := []generator.EventKind{generator.Step, generator.Note, generator.Warning, generator.Download}
	if !slices.Equal(kinds, []generator.EventKind{0, 1, 2, 3}) {
		t.Errorf("the kinds of Event are %v", kinds)
	}
	if modularity.DefaultBudget != 20_000_000 {
		t.Errorf("DefaultBudget is %v", modularity.DefaultBudget)
	}
	wantAll(t, "DataSets", generator.DataSets(), []string{"ml-20m", "ml-25m", "ml-32m", "ml-latest", "ml-latest-small"})
	wantAll(t, "Genres", generator.Genres(), strings.Fields(`Action Adult Adventure Animation Biography Comedy Crime Drama Family Fantasy Film-Noir
		Game-Show History Horror Music Musical Mystery News Reality-TV Romance Sci-Fi Short Sport Talk-Show Thriller War Western`))
}

// A new slice, map or function in one of these would break a program that uses == on it.
func TestTypesStayComparable(t *testing.T) {
	for _, value := range []any{generator.Event{}, generator.FetchOptions{}, generator.Result{}, generator.SettingError{}, modularity.Edge{}} {
		if !reflect.TypeOf(value).Comparable() {
			t.Errorf("%T is no longer comparable", value)
		}
	}
}
