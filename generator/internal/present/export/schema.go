package export

import (
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
)

// A schema describes a table, in the terms of Frictionless's Table Schema. It also gives the table's header.
type schema struct {
	Fields      []field      `json:"fields"`
	PrimaryKey  string       `json:"primaryKey"`
	ForeignKeys []foreignKey `json:"foreignKeys,omitempty"`
}

type field struct {
	Name        string      `json:"name"`
	Type        string      `json:"type"`
	Description string      `json:"description"`
	Constraints constraints `json:"constraints,omitzero"`
}

type constraints struct {
	Required bool     `json:"required,omitempty"`
	Pattern  string   `json:"pattern,omitempty"`
	Enum     []string `json:"enum,omitempty"`
	Minimum  *int     `json:"minimum,omitempty"`
	Maximum  *int     `json:"maximum,omitempty"`
}

type foreignKey struct {
	Fields    string `json:"fields"`
	Reference struct {
		Resource string `json:"resource"` // empty for the table itself
		Fields   string `json:"fields"`
	} `json:"reference"`
}

func (s *schema) header() string {
	names := make([]string, len(s.Fields))
	for i, f := range s.Fields {
		names[i] = f.Name
	}
	return strings.Join(names, ",")
}

var (
	answersSchema = &schema{PrimaryKey: "imdb_id", Fields: slices.Concat(filmFields, []field{
		choiceField("answer", "Whether the film is of the genre. It is canon if labelled so, and unknown if there is too little evidence.",
			score.Canon, score.Yes, score.Maybe, score.No, score.Unknown),
		scoreField,
		countField("tags", "How many distinct tags count as evidence, rare ones too."),
		countField("keywords", "How many keywords count as evidence."),
		countField("reviews", "How many reviews were read."),
	})}
	filmsSchema = &schema{
		PrimaryKey: "imdb_id", ForeignKeys: slices.Concat(filmsIn("answers", "imdb_id"), filmsIn("", "nn1", "nn2", "nn3")),
		Fields: slices.Concat(
			filmFields,
			[]field{choiceField("status", "What the paper's method makes of the film.", classify.Statuses[:]...), keptTagsField, ratioField},
			neighbourFields(false),
			[]field{
				scoreField, stabilityField, genreTagField,
				flagField("tax", "Whether Tax's single-neighbour ratio accepts the film."),
				flagField("cabral", "Whether Cabral's majority vote accepts the film."),
				flagField("khan", "Whether Khan's ratio of means accepts the film."),
			},
		),
	}
	noirishSchema = &schema{
		PrimaryKey: "imdb_id", ForeignKeys: filmsIn("films", "imdb_id", "nn1", "nn2", "nn3"),
		Fields: slices.Concat(
			filmFields,
			[]field{textField("country", "The film's countries, with | between them."), genreTagField, keptTagsField, ratioField},
			neighbourFields(true),
			[]field{scoreField, stabilityField},
		),
	}
	tagsSchema = &schema{PrimaryKey: "key", Fields: slices.Concat(tagFields, []field{
		countField("subgraph", "The tag's subgraph, from 0. The number holds only within one build."),
		countField("group", "The tag's group, from 0. The number holds only within one build."),
		{"modularity", "number", "The modularity of the subgraph's partition.", constraints{Required: true}},
		flagField("proved", "Whether that partition is proved to be the best."),
	})}
	droppedSchema = &schema{PrimaryKey: "key", Fields: slices.Concat(tagFields, []field{textField("reason", "Why the tag was dropped.")})}
	unknownSchema = &schema{PrimaryKey: "old_id", Fields: []field{
		idField("old_id", "A linked id that IMDb's file lacks."),
		{"new_id", "string", "Empty, for the id that replaces it.", constraints{Pattern: idPattern}},
	}}
)

// The columns that several tables have.
var (
	filmFields = []field{
		idField("imdb_id", "The film's id at IMDb."),
		textField("title", "The film's title, as people say it."),
		{Name: "year", Type: "integer", Description: "The film's year, if it is known."},
	}
	tagFields = []field{
		textField("key", "The tag's stem, without spaces."),
		textField("label", "The tag's most used spelling."),
		countField("films", "How many films have the tag."),
	}
	scoreField     = rangeField("score", "How much the film is of the genre, by all its evidence. It ranks films, and is no probability.", 100)
	stabilityField = rangeField("stability", "The share of resamples of the labelled films in which the paper's method accepts the film.", 1)
	keptTagsField  = countField("tags", "How many kept tags the film has.")
	genreTagField  = flagField("noir_tag", "Whether a kept tag holds the genre's word.")
	ratioField     = field{
		"ratio", "number", "The paper's r: the mean distance to the three nearest core films, over their mean spacing. It may be Inf.",
		constraints{Required: true, Minimum: new(0)},
	}
)

func neighbourFields(withTitles bool) (fields []field) {
	for i, nearest := range [classify.Neighbours]string{"nearest", "second nearest", "third nearest"} {
		n := strconv.Itoa(i + 1)
		fields = append(fields, idField("nn"+n, "The id of the "+nearest+" core film."))
		if withTitles {
			fields = append(fields, textField("nn"+n+"_title", "The title of the "+nearest+" core film."))
		}
		fields = append(fields, rangeField("d"+n, "The distance to the "+nearest+" core film. At 0.5 they share nothing.", 1))
	}
	return fields
}

const idPattern = "tt[0-9]{7,}"

func idField(name, about string) field {
	return field{name, "string", about, constraints{Required: true, Pattern: idPattern}}
}

func textField(name, about string) field { return field{name, "string", about, constraints{}} }

func flagField(name, about string) field {
	return field{name, "boolean", about, constraints{Required: true}}
}

func countField(name, about string) field {
	return field{name, "integer", about, constraints{Required: true, Minimum: new(0)}}
}

func rangeField(name, about string, most int) field {
	return field{name, "number", about, constraints{Required: true, Minimum: new(0), Maximum: &most}}
}

func choiceField[T interface{ String() string }](name, about string, choices ...T) field {
	f := field{name, "string", about, constraints{Required: true}}
	for _, choice := range choices {
		f.Constraints.Enum = append(f.Constraints.Enum, choice.String())
	}
	return f
}

// filmsIn says that each of the columns holds the id of a film in a table.
func filmsIn(resource string, columns ...string) []foreignKey {
	keys := make([]foreignKey, len(columns))
	for i, column := range columns {
		keys[i].Fields, keys[i].Reference.Resource, keys[i].Reference.Fields = column, resource, "imdb_id"
	}
	return keys
}
