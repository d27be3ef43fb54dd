package render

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
	"github.com/noiratlas/noiratlas/generator/internal/present/paper"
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
	Film, Theirs, Ours    link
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
	Build              groupRow
	Mark               mark
}

func (s *site) paper() error {
	view := paperView{Counts: s.paperCounts(), Settings: s.paperSettings(), Caveat: s.paperCaveat()}
	near := 0
	for _, count := range view.Counts {
		if count.Mark.Kind != "differs" {
			near++
		}
	}
	view.Lead = fmt.Sprintf("Of the paper’s %d counts, this build matches %s to within %s.",
		len(view.Counts), howMany(near), phrase.Percent(closeCount))
	if s.Source.Genre == paper.Genre {
		accepted, sameNearest := 0, 0
		for _, example := range paper.Examples {
			row := s.exampleRow(example)
			if row.VerdictMark == same {
				accepted++
			}
			if row.NearMark == same {
				sameNearest++
			}
			view.Examples = append(view.Examples, row)
		}
		view.Lead += fmt.Sprintf(" Of its %d example films, it accepts %s and finds the same nearest noir for %s.",
			len(paper.Examples), howMany(accepted), howMany(sameNearest))
		view.Eras = s.paperEras()
	}
	return s.emit(page{path: "paper.html", kind: "paper", title: "Beside the paper", description: view.Lead, assets: "document.css"}, view)
}

func howMany(n int) string {
	if n == 0 {
		return "none"
	}
	return strconv.Itoa(n)
}

func (s *site) paperCaveat() string {
	switch {
	case s.Source.Genre != paper.Genre:
		return "The paper is about another genre, so only the counts up to the tag groups can agree."
	case s.opts.Sample:
		return "The paper uses MovieLens 25M. The sample is far smaller and its tags are model-labelled, so it is not expected to agree."
	case s.opts.Data.Name != paper.DataSet:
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
	if c.Mark = differs(sign + strings.Replace(phrase.Percent(math.Abs(change)), "under ", "<", 1)); math.Abs(change) <= closeCount {
		c.Mark.Kind = "close"
	}
	return c
}

func (s *site) paperCounts() []comparison {
	largest, names := 0, 0
	for _, g := range s.Groups {
		largest = max(largest, len(g.Tags))
	}
	for _, tag := range s.Dropped {
		if tag.IsName {
			names++
		}
	}
	counts := []comparison{
		compareCount("Titles", paper.Titles, s.Source.Titles),
		compareCount("Films", paper.Films, s.Source.Films),
		compareCount("Narrative films", paper.Narrative, s.Source.Narrative),
		compareCount("Tagged films", paper.Tagged, s.Source.Tagged),
		compareCount("Stems", paper.Stems, s.Source.Stems),
	}
	// A user's own list of tags to drop does not tell names from the rest.
	if len(s.Settings.Names) > 0 {
		counts = append(counts, compareCount("Common tags, less people’s names", paper.TagsWithoutNames, len(s.Tags)+len(s.Dropped)-names))
	}
	return append(counts,
		compareCount("Tags kept", paper.Tags, len(s.Tags)),
		compareCount("Films analysed", paper.Analysed, len(s.Films)),
		compareCount("Subgraphs", paper.Subgraphs, len(s.Subgraphs)),
		compareCount("Groups", paper.Groups, len(s.Groups)),
		compareCount("Tags in the largest group", paper.LargestGroup, largest),
		compareCount("Labelled", paper.Labelled, s.Labelled()),
		compareCount("Core", paper.Core, len(s.ByStatus[classify.Core])),
		compareCount("Noise", paper.Noise, len(s.ByStatus[classify.Noise])),
		compareCount(phrase.Capital(s.Words.Like), paper.Noirish, len(s.ByStatus[classify.Noirish])),
	)
}

func (s *site) paperSettings() []comparison {
	var rows []comparison
	add := func(name, theirs, ours string) {
		row := comparison{name, theirs, ours, same}
		if theirs != ours {
			row.Mark = differs("differs")
		}
		rows = append(rows, row)
	}
	for i, name := range atlas.TestNames {
		add("Limit: "+strings.ToLower(name), limit(classify.PaperTheta[i]), limit(s.Theta[i]))
	}
	add("Users a tag needs", strconv.Itoa(paper.MinUsers), strconv.Itoa(s.Settings.MinUsers))
	add("Films a tag needs", strconv.Itoa(paper.MinFilms), strconv.Itoa(s.Settings.MinFilms))
	add("Tags a film needs", strconv.Itoa(paper.MinTags), strconv.Itoa(s.Settings.MinTags))
	add("Split year", strconv.Itoa(paper.SplitYear), strconv.Itoa(s.Settings.SplitYear))
	return rows
}

func (s *site) exampleRow(example paper.Example) exampleRow {
	named := func(film paper.Film) link {
		if i, found := s.Find(film.ID); found {
			return link{Href: filmPath(&s.Films[i]), Text: film.Title}
		}
		return link{Text: film.Title}
	}
	row := exampleRow{Film: named(example.Film), Theirs: named(example.Nearest), Details: strconv.Itoa(example.Year)}
	film, found := s.Find(example.ID)
	if !found {
		row.VerdictMark = differs("not in this build")
		return row
	}
	f := &s.Films[film]
	row.Verdict, row.VerdictMark, row.NearMark = s.Verdict(f), same, same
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
	row.Ours = s.filmLink(top, f.Match.Film[0])
	theirs, found := s.Find(example.Nearest.ID)
	switch place := slices.Index(f.Match.Film[:], theirs); {
	case !found || s.Films[theirs].Status != classify.Core:
		row.NearMark = differs("the paper’s is not core here")
	case place > 0:
		row.NearMark = mark{"close", "the paper’s is no. " + strconv.Itoa(place+1)}
	case place < 0:
		row.NearMark = differs("differs")
	}
	return row
}

func (s *site) paperEras() []paperEra {
	eras, year := s.Eras(paper.SplitYear), strconv.Itoa(paper.SplitYear)
	return []paperEra{
		s.paperEra("Before "+year, paper.TopBefore, eras.TopBefore),
		s.paperEra("From "+year, paper.TopAfter, eras.TopAfter),
		s.paperEra("Only from "+year, paper.OnlyAfter, eras.OnlyAfter),
	}
}

func (s *site) paperEra(title string, theirs [][]string, ours []int32) paperEra {
	era := paperEra{Title: title}
	for rank, tags := range theirs {
		row := paperEraRow{Rank: rank + 1, Paper: tags[0], PaperOthers: strings.Join(tags[1:], ", ")}
		if rank < len(ours) {
			row.Build = groupRow{s.groupLink(top, ours[rank]), s.someOtherTags(ours[rank], ", ")}
		}
		group, shared := s.counterpart(tags)
		switch place := slices.Index(ours, group); {
		case shared == 0:
			row.Mark = differs("its tags are absent")
		case place < 0:
			row.Mark = differs("not in this build’s five")
		case place != rank:
			row.Mark = mark{"close", "no. " + strconv.Itoa(place+1) + " here"}
		case shared < len(tags) || shared < len(s.Groups[group].Tags):
			row.Mark = mark{"close", "same rank, some other tags"}
		default:
			row.Mark = same
		}
		era.Rows = append(era.Rows, row)
	}
	return era
}

// counterpart finds the group that has the most of tags; of equals, the one that gets there first.
func (s *site) counterpart(tags []string) (group int32, shared int) {
	counts := map[int32]int{}
	for _, tag := range tags {
		i, found := slices.BinarySearchFunc(s.Tags, vocabulary.Key(tag), func(t atlas.Tag, key string) int { return cmp.Compare(t.Key, key) })
		if !found {
			continue
		}
		own := s.Tags[i].Group
		if counts[own]++; counts[own] > shared {
			group, shared = own, counts[own]
		}
	}
	return group, shared
}
