package browser

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/support/title"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

// titleFaults runs cases in the form of matches.json, and gives a line for each that fails.
const titleFaults = `atlas.load("mine/facts.js").then(({ articles }) => {
	const { films, queries, listings } = JSON.parse(%s);
	const find = atlas.titleFinder(films.map((film) => ({ ...film, others: film.others ?? [] })), articles), { parse } = atlas.titleParser(articles);
	const fault = (asked, got, want) => (JSON.stringify(got) === JSON.stringify(want) ? [] : JSON.stringify({ asked, got, want }));
	return !queries.length || !listings.length ? ["no cases"] : [
		...queries.flatMap(({ title, year, ids }) => fault([title, year], find(title, year).map((place) => films[place].id), ids ?? [])),
		...listings.flatMap(({ listed, title, year, others }) => fault(listed, parse(listed), { title, year, others: others ?? [] })),
	].slice(0, 30);
})`

func checkTitles(t *testing.T, cases string) {
	t.Helper()
	tab := fileTab(t, sampleSite(t))
	openMine(tab)
	for _, fault := range eval[[]string](tab, js(titleFaults, cases)) {
		t.Error(fault)
	}
}

func TestBrowserMatchesTheSharedTitleCases(t *testing.T) {
	t.Parallel()
	cases, err := os.ReadFile(filepath.Join(testenv.Root(t), "generator", "internal", "support", "title", "testdata", "matches.json"))
	if err != nil {
		t.Fatal(err)
	}
	checkTitles(t, string(cases))
}

func TestBrowserMatchesRealTitlesAsGoDoes(t *testing.T) {
	t.Parallel()
	type object = map[string]any
	rows := readTable(t, testenv.Shared(t, "data/ml-25m/movies.csv"))
	index := title.NewIndex(len(rows), func(i int) title.Entry { return title.Parse(rows[i]["title"]) })
	var films, queries []object
	for i, row := range rows {
		e := title.Parse(row["title"])
		films = append(films, object{"id": i, "listed": row["title"], "title": e.Title, "others": e.Others, "year": e.Year})
		text, year := []string{row["title"], e.Title, title.KeyOf(e.Title).Bare}[i%3], []int{e.Year, e.Year + 1, 0, e.Year - 2}[i%4]
		queries = append(queries, object{"title": text, "year": year, "ids": index.Find(text, year)})
	}
	checkTitles(t, js("%s", object{"films": films, "queries": queries, "listings": films}))
}
