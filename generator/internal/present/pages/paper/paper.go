package paper

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// closeCount is how far a count may be from the paper's, as a part of it, and be called close.
const closeCount = 0.02

// A mark says how one of this build's results stands to the paper's.
type mark struct {
	Kind string // "same", "close" or "differs"
	Text string
}

var same = mark{"same", "same"}

func differs(text string) mark { return mark{"differs", text} }

type paperView struct {
	Hub              hubView
	Lead, Caveat     string
	Counts, Settings []comparison
	Examples         []exampleRow
	Eras             []paperEra
}

type comparison struct {
	Name, Paper, Build string
	Mark               mark
}

type exampleRow struct {
	Film, Theirs, Ours    page.Link
	Details, Verdict      string
	VerdictMark, NearMark mark
}

type paperEra struct {
	Title string
	Rows  []paperEraRow
}

type paperEraRow struct {
	Rank               int
	Paper, PaperOthers string
	Build              page.GroupRow
	Mark               mark
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Paper, write) }

func write(k *page.Kit, w *page.Writer) error {
	view := paperView{Hub: newHub(k), Counts: paperCounts(k), Settings: paperSettings(k), Caveat: paperCaveat(k)}
	near := 0
	for _, count := range view.Counts {
		if count.Mark.Kind != "differs" {
			near++
		}
	}
	view.Lead = fmt.Sprintf("Of the paper’s %d counts, this build matches %s to within %s.",
		len(view.Counts), howMany(near), phrase.Percent(closeCount))
	if k.Source.Genre == Genre {
		accepted, sameNearest := 0, 0
		for _, example := range Examples {
			row := compareExample(k, example)
			if row.VerdictMark == same {
				accepted++
			}
			if row.NearMark == same {
				sameNearest++
			}
			view.Examples = append(view.Examples, row)
		}
		view.Lead += fmt.Sprintf(" Of its %d example films, it accepts %s and finds the same nearest noir for %s.",
			len(Examples), howMany(accepted), howMany(sameNearest))
		view.Eras = paperEras(k)
	}
	return w.Page(page.Head{
		Title: "The paper", Assets: "document.css home.css",
		Description: "Ziyue Zhu’s test, repeated on these films: its list, its lab, its method, and how this build compares.",
	}, view)
}

func howMany(n int) string {
	if n == 0 {
		return "none"
	}
	return strconv.Itoa(n)
}

func paperCaveat(k *page.Kit) string {
	switch {
	case k.Source.Genre != Genre:
		return "The paper is about another genre, so only the counts up to the tag groups can agree."
	case k.Sample:
		return "The paper uses MovieLens 25M. The sample is far smaller and its tags are model-labelled, so it is not expected to agree."
	case k.Data.Name != DataSet:
		return "The paper uses MovieLens 25M and this build does not, so differences are to be expected."
	}
	return "The paper uses IMDb’s labels of January 2020 and its own lists of tags to drop. Both differ from this build’s, so small differences are to be expected."
}

func compareCount(name string, theirs, ours int) comparison {
	c := comparison{Name: name, Paper: phrase.Number(theirs), Build: phrase.Number(ours), Mark: same}
	if ours == theirs {
		return c
	}
	change, sign := float64(ours-theirs)/float64(theirs), "+"
	if change < 0 {
		sign = "−"
	}
	if c.Mark = differs(sign + phrase.BriefPercent(math.Abs(change))); math.Abs(change) <= closeCount {
		c.Mark.Kind = "close"
	}
	return c
}

func paperCounts(k *page.Kit) []comparison {
	largest, names := 0, 0
	for _, g := range k.Groups {
		largest = max(largest, len(g.Tags))
	}
	for _, tag := range k.Dropped {
		if tag.IsName {
			names++
		}
	}
	counts := []comparison{
		compareCount("Titles", Titles, k.Source.Titles),
		compareCount("Films", Films, k.Source.Films),
		compareCount("Narrative films", Narrative, k.Source.Narrative),
		compareCount("Tagged films", Tagged, k.Source.Tagged),
		compareCount("Stems", Stems, k.Source.Stems),
	}
	// A user's own list of tags to drop does not tell names from the rest.
	if len(k.Settings.Names) > 0 {
		counts = append(counts, compareCount("Common tags, less people’s names", TagsWithoutNames, len(k.Tags)+len(k.Dropped)-names))
	}
	return append(counts,
		compareCount("Tags kept", Tags, len(k.Tags)),
		compareCount("Films analysed", Analysed, len(k.Analysed)),
		compareCount("Subgraphs", Subgraphs, len(k.Subgraphs)),
		compareCount("Groups", Groups, len(k.Groups)),
		compareCount("Tags in the largest group", LargestGroup, largest),
		compareCount("Labelled", Labelled, k.Labelled()),
		compareCount("Core", Core, len(k.ByStatus[classify.Core])),
		compareCount("Noise", Noise, len(k.ByStatus[classify.Noise])),
		compareCount(phrase.Capital(k.Words.Like), Noirish, len(k.ByStatus[classify.Noirish])),
	)
}

func paperSettings(k *page.Kit) []comparison {
	var rows []comparison
	add := func(name, theirs, ours string) {
		row := comparison{name, theirs, ours, same}
		if theirs != ours {
			row.Mark = differs("differs")
		}
		rows = append(rows, row)
	}
	for i, name := range wording.TestNames {
		add("Limit: "+strings.ToLower(name), wording.Limit(classify.PaperTheta[i]), wording.Limit(k.Theta[i]))
	}
	add("Users a tag needs", strconv.Itoa(MinUsers), strconv.Itoa(k.Settings.MinUsers))
	add("Films a tag needs", strconv.Itoa(MinFilms), strconv.Itoa(k.Settings.MinFilms))
	add("Tags a film needs", strconv.Itoa(MinTags), strconv.Itoa(k.Settings.MinTags))
	add("Split year", strconv.Itoa(SplitYear), strconv.Itoa(k.Settings.SplitYear))
	return rows
}

func compareExample(k *page.Kit, example Example) exampleRow {
	named := func(film Film) page.Link {
		if i, found := k.Find(film.ID); found {
			return page.Link{Href: address.Film(&k.Films[i]), Text: film.Title}
		}
		return page.Link{Text: film.Title}
	}
	row := exampleRow{Film: named(example.Film), Theirs: named(example.Nearest), Details: strconv.Itoa(example.Year)}
	film, found := k.Find(example.ID)
	if !found {
		row.VerdictMark = differs("not in this build")
		return row
	}
	f := &k.Films[film]
	row.Verdict, row.VerdictMark, row.NearMark = k.Verdict(f), same, same
	switch {
	case f.GenreTag && !example.NoirTag:
		row.Details += " · noir tag only here"
	case example.NoirTag && !f.GenreTag:
		row.Details += " · noir tag only in the paper"
	}
	if f.Status != classify.Noirish {
		row.VerdictMark = differs("differs")
	}
	if !f.Match.Related() {
		row.NearMark = differs("none")
		return row
	}
	row.Ours = k.FilmLink(address.Top, f.Match.Film[0])
	theirs, found := k.Find(example.Nearest.ID)
	switch place := slices.Index(f.Match.Film[:], theirs); {
	case !found || k.Films[theirs].Status != classify.Core:
		row.NearMark = differs("the paper’s is not core here")
	case place > 0:
		row.NearMark = mark{"close", "the paper’s is no. " + strconv.Itoa(place+1)}
	case place < 0:
		row.NearMark = differs("differs")
	}
	return row
}

func paperEras(k *page.Kit) []paperEra {
	eras, year := k.Eras(SplitYear), strconv.Itoa(SplitYear)
	return []paperEra{
		compareEra(k, "Before "+year, TopBefore, eras.TopBefore),
		compareEra(k, "From "+year, TopAfter, eras.TopAfter),
		compareEra(k, "Only from "+year, OnlyAfter, eras.OnlyAfter),
	}
}

func compareEra(k *page.Kit, title string, theirs [][]string, ours []int32) paperEra {
	era := paperEra{Title: title}
	for rank, tags := range theirs {
		row := paperEraRow{Rank: rank + 1, Paper: tags[0], PaperOthers: strings.Join(tags[1:], ", ")}
		if rank < len(ours) {
			row.Build = page.GroupRow{Link: k.GroupLink(address.Top, ours[rank]), Others: k.SomeOtherTags(ours[rank], ", ")}
		}
		group, shared := counterpart(k, tags)
		switch place := slices.Index(ours, group); {
		case shared == 0:
			row.Mark = differs("its tags are absent")
		case place < 0:
			row.Mark = differs("not in this build’s five")
		case place != rank:
			row.Mark = mark{"close", "no. " + strconv.Itoa(place+1) + " here"}
		case shared < len(tags) || shared < len(k.Groups[group].Tags):
			row.Mark = mark{"close", "same rank, some other tags"}
		default:
			row.Mark = same
		}
		era.Rows = append(era.Rows, row)
	}
	return era
}

// counterpart finds the group that has the most of tags; of equals, the one that gets there first.
func counterpart(k *page.Kit, tags []string) (group int32, shared int) {
	counts := map[int32]int{}
	for _, tag := range tags {
		i, found := slices.BinarySearchFunc(k.Tags, vocabulary.Key(tag), func(t atlas.Tag, key string) int { return cmp.Compare(t.Key, key) })
		if !found {
			continue
		}
		own := k.Tags[i].Group
		if counts[own]++; counts[own] > shared {
			group, shared = own, counts[own]
		}
	}
	return group, shared
}
