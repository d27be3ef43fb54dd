package cluster

import (
	"html/template"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A divide parts the analysed films into some chosen ones and the rest.
type divide struct {
	*page.Kit
	name     string // of the chosen films
	chosen   func(*atlas.Film) bool
	leanings []atlas.Leaning
	order    []int32

	firstDecade int
	totals      [2][]int // for each decade, the chosen films and the rest
}

// A spread is how common a group is on either side of a divide.
type spread struct {
	Overall []page.Bar
	Courses [2]template.HTML // by decade; empty for a side without the group
	Rows    string           // as JSON, for saving
}

func newDivide(k *page.Kit, name string, chosen func(*atlas.Film) bool) *divide {
	d := &divide{Kit: k, name: name, chosen: chosen}
	d.leanings, d.order = k.Leanings(chosen)
	first, last := k.DecadeSpan(k.Analysed)
	// The few films from before 1910 would only add empty columns.
	d.firstDecade = max(first, min(1910, last))
	d.totals = d.perDecade(k.Analysed, max(0, (last+10-d.firstDecade)/10))
	return d
}

func byAnswer(k *page.Kit) *divide { return newDivide(k, k.Words.Many, (*atlas.Film).Accepted) }

func (d *divide) perDecade(films []int32, decades int) [2][]int {
	counts := [2][]int{make([]int, decades), make([]int, decades)}
	for _, film := range films {
		f, side := &d.Films[film], counts[1]
		if d.chosen(f) {
			side = counts[0]
		}
		if f.Year != 0 && f.Year >= d.firstDecade {
			side[(f.Year-d.firstDecade)/10]++
		}
	}
	return counts
}

// spread draws both courses to one scale, as they stand side by side.
func (d *divide) spread(w *page.Writer, group int32) spread {
	l := d.leanings[group]
	fullBar := max(l.Own, l.Others, 0.05) // so that a rare group looks rare
	view := spread{Overall: []page.Bar{
		{Text: phrase.Capital(d.name), Value: phrase.Percent(l.Own), Width: page.Width(l.Own, fullBar)},
		{Text: "All other films", Value: phrase.Percent(l.Others), Width: page.Width(l.Others, fullBar)},
	}}
	rows := chart.Rows{{"Decade", phrase.Capital(d.name) + " with it", "Of", "Other films with it", "Of"}}
	counts := d.perDecade(d.Groups[group].Films, len(d.totals[0]))
	var shares [2][]float64
	for i := range counts[0] {
		rows = append(rows, []any{address.DecadeName(d.firstDecade + 10*i), counts[0][i], d.totals[0][i], counts[1][i], d.totals[1][i]})
		for side := range shares {
			shares[side] = append(shares[side], float64(counts[side][i])/float64(max(d.totals[side][i], 1)))
		}
	}
	view.Rows = append(rows, []any{"All", l.With, l.Of, len(d.Groups[group].Films) - l.With, len(d.Analysed) - l.Of}).JSON()
	most := slices.Max(slices.Concat(shares[0], shares[1], []float64{0}))
	view.Courses = [2]template.HTML{d.columns(w, shares[0], most), d.columns(w, shares[1], most)}
	return view
}

func (d *divide) columns(w *page.Writer, shares []float64, most float64) template.HTML {
	if !slices.ContainsFunc(shares, func(share float64) bool { return share > 0 }) {
		return ""
	}
	columns := make([]page.Bar, len(shares))
	for i, share := range shares {
		columns[i] = page.Bar{Text: address.DecadeName(d.firstDecade + 10*i)}
		if share > 0 {
			columns[i].Value, columns[i].Width = phrase.BriefPercent(share), max(1, page.Width(share, most))
		}
	}
	return page.Join(w, "column", columns...)
}

// lead says how much more common a group is among the chosen films than among the rest.
func (d *divide) lead(group int32) string {
	const fewestToCompare, notable = 3, 1.25
	l := d.leanings[group]
	of := " of the " + phrase.Number(l.Of) + " that have common tags."
	counts := ". It is on " + phrase.Number(l.With) + of
	switch {
	case l.With == 0:
		return "None of the " + d.name + " has this group."
	case l.Others == 0:
		return "Only " + d.name + " have this group" + counts
	case l.With < fewestToCompare:
		return "Few " + d.name + " have this group: " + phrase.Number(l.With) + of
	case l.Own >= notable*l.Others:
		return "This group is " + times(l.Own/l.Others) + " times as common among " + d.name + " as among other films" + counts
	case l.Others >= notable*l.Own:
		return "This group is rarer among " + d.name + " than among other films" + counts
	}
	return "This group is about as common among " + d.name + " as among other films" + counts
}

func times(factor float64) string {
	if factor >= 9.95 {
		return phrase.Fixed(factor, 0)
	}
	return phrase.Fixed(factor, 1)
}
