package lab

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// filmsPerShard keeps a shard at a few kilobytes, gzipped.
const filmsPerShard = 256

// A Model is all that the verdict on a set of tags rests on.
type Model struct {
	Tags   []Tag   `json:"tags"`
	Groups []Group `json:"groups"`
	Core   []Film  `json:"core"` // by rising id, which settles ties
}

// A Tag is a kept tag. Its key names it in an address, as it outlasts a rebuild.
type Tag struct {
	Key   string `json:"key"`
	Label string `json:"label"`
	Films int    `json:"films"`
}

// A Group is a set of tags, the most used first, and its weight in a profile.
type Group struct {
	Tags   []int32 `json:"tags"`
	Rarity float64 `json:"rarity"`
	Slug   string  `json:"slug"`
}

// A Film is an analysed film with its kept tags.
type Film struct {
	ID       dataset.ID `json:"id"`
	Title    string     `json:"title"`
	Year     int        `json:"year,omitempty"`
	Labelled bool       `json:"labelled,omitempty"`
	Tags     []int32    `json:"tags"`
	// Spellings are those of its tags that it was given otherwise than by their labels.
	Spellings map[int32]string `json:"spellings,omitempty"`
}

// NewModel takes the model from an atlas whose groups have the given slugs.
func NewModel(a *atlas.Atlas, slugs []string) *Model {
	m := &Model{}
	for _, tag := range a.Tags {
		m.Tags = append(m.Tags, Tag{tag.Key, tag.Label, tag.Films})
	}
	for i, group := range a.Groups {
		m.Groups = append(m.Groups, Group{group.Tags, group.Rarity, slugs[i]})
	}
	for _, film := range a.ByStatus[classify.Core] {
		m.Core = append(m.Core, newFilm(&a.Films[film]))
	}
	return m
}

// Shards deals out the analysed films by the remainder of their id over the number of shards.
func Shards(a *atlas.Atlas) [][]Film {
	shards := make([][]Film, ShardCount(a))
	for i := range shards {
		shards[i] = make([]Film, 0, filmsPerShard)
	}
	for _, i := range a.Analysed {
		shard := &shards[a.Films[i].ID%dataset.ID(len(shards))]
		*shard = append(*shard, spelledFilm(a, i))
	}
	return shards
}

// ShardCount is odd, because most recent IMDb ids are even.
func ShardCount(a *atlas.Atlas) int { return len(a.Analysed)/filmsPerShard | 1 }

func newFilm(f *atlas.Film) Film {
	tags := make([]int32, len(f.Tags))
	for i, tag := range f.Tags {
		tags[i] = tag.Tag
	}
	return Film{ID: f.ID, Title: f.Title, Year: f.Year, Labelled: f.Labelled, Tags: tags}
}

func spelledFilm(a *atlas.Atlas, index int32) Film {
	film := newFilm(&a.Films[index])
	for _, tag := range film.Tags {
		if spelling := a.TagSpelling(&a.Films[index], tag); spelling != a.Tags[tag].Label {
			if film.Spellings == nil {
				film.Spellings = map[int32]string{}
			}
			film.Spellings[tag] = spelling
		}
	}
	return film
}
