package export

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const texStart = `% Made by Noir Atlas, to \input. TERMS.txt has the conditions of use. The preamble needs
%   \usepackage{longtable}
%   \usepackage[T1]{fontenc} % with pdfLaTeX alone
` + texScript

// A texTable breaks over pages. All its text is TeX already.
type texTable struct {
	label, caption string
	size           string // a command, or empty
	columns        []texColumn
	rows           [][]string
}

// A texColumn of text takes a share of the width that the other columns leave, and wraps.
type texColumn struct {
	name  string
	share int
	ems   int // about how wide a column of numbers is, with its margins
}

func (t *texTable) write(out *bytes.Buffer) {
	var shares, ems int
	for _, c := range t.columns {
		shares, ems = shares+c.share, ems+max(c.ems, 1)
	}
	var layout strings.Builder
	names := make([]string, len(t.columns))
	for i, c := range t.columns {
		if names[i] = c.name; c.share == 0 {
			layout.WriteString("r")
		} else {
			fmt.Fprintf(&layout, `p{\dimexpr(\linewidth-%dem)*%d/%d\relax}`, ems, c.share, shares)
		}
	}
	const rule = `\hline\noalign{\smallskip}` + "\n"
	head := rule + t.row(names) + `\noalign{\smallskip}` + rule
	fmt.Fprintf(out, "\n\\begingroup%s\\setlength{\\tabcolsep}{0.4em}\\setlength{\\LTcapwidth}{\\linewidth}\\renewcommand{\\arraystretch}{1.15}\n", t.size)
	fmt.Fprintf(out, "\\begin{longtable}{@{}%s@{}}\n\\caption{%s}\\label{%s}\\\\\n", &layout, t.caption, t.label)
	fmt.Fprintf(out, "%s\\endfirsthead\n%[1]s\\endhead\n\\noalign{\\smallskip}\\hline\n\\endfoot\n", head)
	for _, cells := range t.rows {
		out.WriteString(t.row(cells))
	}
	if len(t.rows) == 0 {
		fmt.Fprintf(out, "\\multicolumn{%d}{@{}l}{None.}\\\\\n", len(t.columns))
	}
	out.WriteString("\\end{longtable}\n\\endgroup\n")
}

func (t *texTable) row(cells []string) string {
	set := slices.Clone(cells)
	for i, c := range t.columns {
		if c.share > 0 { // the empty space lets TeX hyphenate a first word
			set[i] = `\raggedright\hspace{0pt}` + cells[i]
		}
	}
	return strings.Join(set, " & ") + ` \tabularnewline` + "\n"
}

func texFile(tables ...texTable) ([]byte, error) {
	out := bytes.NewBufferString(texStart)
	for _, t := range tables {
		t.write(out)
	}
	return out.Bytes(), nil
}

func listTeX(b *Build) ([]byte, error) {
	films := slices.Clone(b.ByStatus[classify.Noirish])
	slices.SortStableFunc(films, func(x, y int32) int {
		return cmp.Or(cmp.Compare(b.Films[x].Year, b.Films[y].Year), cmp.Compare(b.Films[x].Title, b.Films[y].Title))
	})
	hasCountries := slices.ContainsFunc(films, func(film int32) bool { return len(b.Films[film].Countries) > 0 })
	t := texTable{
		label: "tab:atlas-list", size: `\footnotesize`,
		caption: tex(fmt.Sprintf("The %s that Zhu’s method finds %s, at the thresholds %s. Tag is 1 if a kept tag holds the word “%s”.",
			phrase.Count(len(films), "film"), b.Words.Like, wording.Theta(b.Theta), b.Words.Genre)) +
			` $d_1$, $d_2$ and $d_3$ are the distances to the three nearest core films, and $r$ is their mean over those films’ mean spacing.`,
		columns: []texColumn{
			{name: "Film", share: 8}, {name: "Year", ems: 3}, {name: "Country", share: 5}, {name: "Tag", ems: 3}, {name: "Nearest core film", share: 8},
			{name: "$d_1$", ems: 3}, {name: "$d_2$", ems: 3}, {name: "$d_3$", ems: 3}, {name: "$r$", ems: 3},
		},
	}
	for _, film := range films {
		f := &b.Films[film]
		row := []string{texTitle(f), year(f), tex(strings.Join(f.Countries, ", ")), flag(f.GenreTag), texTitle(&b.Films[f.Match.Film[0]])}
		for _, distance := range f.Match.Distance {
			row = append(row, wording.Measure(distance))
		}
		t.rows = append(t.rows, append(row, wording.Measure(f.Match.Ratio()))) // an infinite ratio passes no threshold
	}
	if !hasCountries {
		t.drop(slices.IndexFunc(t.columns, func(c texColumn) bool { return c.name == "Country" }))
	}
	return texFile(t)
}

func (t *texTable) drop(column int) {
	t.columns = slices.Delete(t.columns, column, column+1)
	for i, row := range t.rows {
		t.rows[i] = slices.Delete(row, column, column+1)
	}
}

// texTitle adds the film's id to a title that pdfLaTeX cannot spell.
func texTitle(f *atlas.Film) string {
	title := `\textit{` + tex(f.Title) + `}`
	if strings.ContainsFunc(f.Title, func(r rune) bool { return lacksInPDFTeX(r) && standIn(string(r)) == "?" }) {
		title += " (" + f.ID.String() + ")"
	}
	return title
}

func erasTeX(b *Build) ([]byte, error) {
	const mostTags = 60 // a row cannot break over pages
	eras, year := b.Eras(b.Settings.SplitYear), strconv.Itoa(b.Settings.SplitYear)
	table := func(label, which string, groups []int32, period *atlas.Period) texTable {
		t := texTable{
			label:   "tab:atlas-era-" + label,
			caption: tex(fmt.Sprintf("The most frequent tag groups of the %s %s.", phrase.Count(len(period.Films), "core or "+b.Words.Like+" film"), which)),
			columns: []texColumn{{name: "Rank", ems: 3}, {name: "Tag group", share: 1}, {name: "Frequency", ems: 5}},
		}
		for i, group := range groups {
			labels := b.Labels(group)
			tags := strings.Join(ranking.First(labels, mostTags), ", ")
			if len(labels) > mostTags {
				tags += " and " + phrase.Number(len(labels)-mostTags) + " more"
			}
			t.rows = append(t.rows, []string{strconv.Itoa(i + 1), tex(tags), strconv.Itoa(period.Frequency[group])})
		}
		return t
	}
	return texFile(
		table("before", "before "+year, eras.TopBefore, eras.Before),
		table("after", "from "+year+" on", eras.TopAfter, eras.After),
		table("only-after", "from "+year+" on, among the groups that never occur before", eras.OnlyAfter, eras.After),
	)
}
