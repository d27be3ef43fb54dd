package styles

import (
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// fewestFilms is the least that a style has.
const fewestFilms = 3

// IsTheme reports whether a trait may name a kind of film: it is fit, and no mood.
func IsTheme(trait *evidence.Trait) bool { return !trait.Unfit && !IsMood(trait) }

// IsMood reports whether a trait tells of a film's mood or manner, and not of its matter.
func IsMood(trait *evidence.Trait) bool { return moods()[trait.Label] }

// themes are those of the plausible films, numbered afresh.
type themes struct {
	atlas   *atlas.Atlas
	films   []int32
	vectors []profile.Vector // of films, over themes
	traits  []int32          // of each theme, rising
	themeOf []int32          // of each trait, or -1
	counts  []int            // how many of films have each theme
	byGenre []int            // and how many more have only the genre of that name

	standsFor map[int32]int32 // as in Set

	candidates []int32   // the themes that could head a family, the weightiest first
	bonds      [][]bond  // of each candidate with every theme
	bonded     [][]int32 // for each candidate, the themes that could join it
	tellings   []float64 // of each theme
}

func newThemes(a *atlas.Atlas, films []int32) *themes {
	t := &themes{atlas: a, films: films, themeOf: slices.Repeat([]int32{-1}, len(a.Evidence.Traits))}
	counts := make([]int, len(a.Evidence.Traits))
	for _, film := range films {
		for _, trait := range a.Films[film].Traits.Index {
			counts[trait]++
		}
	}
	for trait, n := range counts {
		if n > 0 && IsTheme(&a.Evidence.Traits[trait]) {
			t.themeOf[trait] = int32(len(t.traits))
			t.traits, t.counts = append(t.traits, int32(trait)), append(t.counts, n)
		}
	}
	t.vectors = make([]profile.Vector, len(films))
	for i, film := range films {
		t.vectors[i] = t.vector(film, profile.Vector{})
	}
	t.candidates = t.weightiest()
	t.addGenres()
	t.bonds = t.relate(t.candidates)
	t.bonded, t.tellings = make([][]int32, len(t.candidates)), make([]float64, len(t.traits))
	for theme := range int32(len(t.traits)) {
		t.tellings[theme] = t.telling(theme)
		for i, bonds := range t.bonds {
			if bonds[theme].cosine > looseBond && bonds[theme].films >= bondFilms {
				t.bonded[i] = append(t.bonded[i], theme)
			}
		}
	}
	return t
}

// vector appends to v the part of a film's profile that is themes.
func (t *themes) vector(film int32, v profile.Vector) profile.Vector {
	all := t.atlas.Films[film].Traits
	for k, trait := range all.Index {
		if theme := t.themeOf[trait]; theme >= 0 {
			v.Index, v.Weight = append(v.Index, theme), append(v.Weight, all.Weight[k])
		}
	}
	return v
}

// addGenres lets a film's own genre stand in for the theme of the same name, such as "western". It counts for little, as it is given freely.
func (t *themes) addGenres() {
	const discount = 0.15
	t.byGenre, t.standsFor = make([]int, len(t.traits)), map[int32]int32{}
	traits, named := t.atlas.Evidence.Traits, map[string]int32{}
	for theme, trait := range t.traits {
		named[traits[trait].Label] = int32(theme)
	}
	for i, film := range t.films {
		all, v := t.atlas.Films[film].Traits, &t.vectors[i]
		for k, trait := range all.Index {
			if !traits[trait].IsGenre {
				continue
			}
			theme, found := named[strings.ToLower(traits[trait].Label)]
			if at, has := slices.BinarySearch(v.Index, theme); found && !has {
				v.Index, v.Weight = slices.Insert(v.Index, at, theme), slices.Insert(v.Weight, at, discount*all.Weight[k])
				t.byGenre[theme]++
				t.standsFor[trait] = t.traits[theme]
			}
		}
	}
}

// leaning favours, a little, the themes that mark the genre.
func (t *themes) leaning(theme int32) float64 { return math.Pow(t.atlas.Lift[t.traits[theme]], 0.25) }

// weightiest ranks themes by their weight in the films, and by how they mark the genre.
func (t *themes) weightiest() (themes []int32) {
	const most = 120
	mass := make([]float64, len(t.traits))
	for _, v := range t.vectors {
		for k, theme := range v.Index {
			mass[theme] += math.Sqrt(v.Weight[k]) // the root is fair to famous films, whose many traits share one length
		}
	}
	for theme := range t.traits {
		mass[theme] *= t.leaning(int32(theme))
		if t.counts[theme] < fewestFilms {
			mass[theme] = 0
		}
	}
	for _, theme := range ranking.First(ranking.Descending(len(mass), func(i int32) float64 { return mass[i] }), most) {
		if mass[theme] > 0 {
			themes = append(themes, theme)
		}
	}
	return themes
}

// A bond says how two themes go together.
type bond struct {
	cosine float64 // of their weights over all films
	films  int32   // that have both
}

// relate binds each of heads to every theme. All the atlas's films count, since those of the genre are too few to tell that a caper is a heist.
func (t *themes) relate(heads []int32) [][]bond {
	bonds, rowOf := make([][]bond, len(heads)), make([][]bond, len(t.traits))
	for i, head := range heads {
		bonds[i] = make([]bond, len(t.traits))
		rowOf[head] = bonds[i]
	}
	squares := make([]float64, len(t.traits))
	var v profile.Vector
	for film := range t.atlas.Films {
		v = t.vector(int32(film), profile.Vector{Index: v.Index[:0], Weight: v.Weight[:0]})
		for k, theme := range v.Index {
			squares[theme] += v.Weight[k] * v.Weight[k]
			if row := rowOf[theme]; row != nil {
				for j, other := range v.Index {
					row[other].cosine += v.Weight[k] * v.Weight[j]
					row[other].films++
				}
			}
		}
	}
	for i, head := range heads {
		for other := range bonds[i] {
			bonds[i][other].cosine /= math.Sqrt(squares[head] * squares[other])
		}
	}
	return bonds
}
