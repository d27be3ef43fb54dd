package styles

import (
	"cmp"
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Placed counts the films that have a style.
func (s *Set) Placed() int { return len(s.places) }

// Distinctive lists the fit traits that are surely commoner in a style than in the other styles, the most telling first.
// They need not be of its family, and Others counts only films that have a style.
func (s *Set) Distinctive(a *atlas.Atlas, style int) []Mark {
	const leastRatio, sureFrom = 2, 2.5 // the latter in standard errors
	counts := make([]Mark, len(a.Evidence.Traits))
	for film, place := range s.places {
		traits := a.Films[film].Traits.Index
		for _, trait := range traits {
			if same, found := s.standsFor[trait]; found && !slices.Contains(traits, same) {
				trait = same
			}
			if place.Style == style {
				counts[trait].Here++
			} else {
				counts[trait].Others++
			}
		}
	}
	films := len(s.Styles[style].Films)
	var marks []Mark
	for trait, m := range counts {
		if m.Trait = int32(trait); m.Here == 0 {
			continue
		}
		all := float64(m.Here+m.Others) / float64(s.Placed())
		here, others := float64(m.Here)/float64(films), float64(m.Others)/float64(max(s.Placed()-films, 1))
		stands := m.Here >= fewestFilms && here >= leastRatio*others && here-all >= sureFrom*math.Sqrt(all*(1-all)/float64(films))
		if !a.Evidence.Traits[trait].Unfit && (stands || slices.Contains(s.Styles[style].Naming, m.Trait)) {
			marks = append(marks, m)
		}
	}
	slices.SortStableFunc(marks, func(x, y Mark) int { return cmp.Compare(y.merit(), x.merit()) })
	return marks
}

// named reports whether a film has a trait that names the style.
func (s *Style) named(f *atlas.Film) bool {
	return slices.ContainsFunc(s.Naming, func(trait int32) bool {
		_, has := slices.BinarySearch(f.Traits.Index, trait)
		return has
	})
}

// Visitors lists the accepted films of other styles that have the trait that heads this one, the best known first.
func (s *Set) Visitors(a *atlas.Atlas, style int) []int32 {
	head := Style{Naming: s.Styles[style].Naming[:1]}
	var films []int32
	for _, film := range a.Accepted {
		if place, placed := s.places[film]; placed && place.Style != style && head.named(&a.Films[film]) {
			films = append(films, film)
		}
	}
	slices.SortStableFunc(films, func(x, y int32) int { return cmp.Compare(Standing(&a.Films[y]), Standing(&a.Films[x])) })
	return films
}

// A Neighbour is another style, and the number of films of either that have a trait in the other's name.
type Neighbour struct{ Style, Between int }

// Neighbours gives up to n styles, by the films between the two for their sizes. One film alone makes no neighbour.
func (s *Set) Neighbours(a *atlas.Atlas, style, n int) (found []Neighbour) {
	own, between := &s.Styles[style], make([]int, len(s.Styles))
	count := func(films []int32, in *Style) (n int) {
		for _, film := range films {
			if in.named(&a.Films[film]) {
				n++
			}
		}
		return n
	}
	for i := range s.Styles {
		if other := &s.Styles[i]; i != style {
			between[i] = count(own.Films, other) + count(other.Films, own)
		}
	}
	closeness := func(i int32) float64 { return float64(between[i]) / float64(len(own.Films)+len(s.Styles[i].Films)) }
	for _, other := range ranking.Descending(len(between), closeness) {
		if between[other] > 1 && len(found) < n {
			found = append(found, Neighbour{int(other), between[other]})
		}
	}
	return found
}

// A Decade counts its films of one style, and of any.
type Decade struct{ Start, Films, All int }

// Telling reports whether the decade has enough films for a share to mean something.
func (d Decade) Telling() bool { return d.All >= 8 }

// Share is the style's part of the decade.
func (d Decade) Share() float64 { return float64(d.Films) / float64(max(d.All, 1)) }

// A Course has each decade from that of the first film with a style to that of the last.
type Course []Decade

// Course follows a style through the decades.
func (s *Set) Course(a *atlas.Atlas, style int) (course Course) {
	decades, first, last := map[int]Decade{}, math.MaxInt, 0
	for film, place := range s.places {
		if year := a.Films[film].Year; year != 0 {
			start := atlas.Decade(year)
			d := decades[start]
			if d.All++; place.Style == style {
				d.Films++
			}
			decades[start], first, last = d, min(first, start), max(last, start)
		}
	}
	for start := first; start <= last; start += 10 {
		course = append(course, Decade{start, decades[start].Films, decades[start].All})
	}
	return course
}

// Heyday finds the run of up to four decades in which the style's share most exceeds that in the rest, by
// the z of two proportions. So many runs are tried that it takes a z of 3.
func (c Course) Heyday() (run Course, within, outside Decade, found bool) {
	const longest = 4
	total, best := c.sum(), 3.0
	for from := range c {
		for to := from + 1; to <= min(from+longest, len(c)); to++ {
			in := c[from:to].sum()
			out, p := Decade{Films: total.Films - in.Films, All: total.All - in.All}, total.Share()
			above := func(d Decade) bool { return d.Telling() && d.Share() > p }
			if !above(c[from]) || !above(c[to-1]) || !out.Telling() || in.Films < 2*fewestFilms {
				continue
			}
			if z := (in.Share() - out.Share()) / math.Sqrt(p*(1-p)*(1/float64(in.All)+1/float64(out.All))); z > best {
				run, within, outside, best = c[from:to], in, out, z
			}
		}
	}
	return run, within, outside, run != nil
}

func (c Course) sum() (total Decade) {
	for _, d := range c {
		total.Films, total.All = total.Films+d.Films, total.All+d.All
	}
	return total
}
