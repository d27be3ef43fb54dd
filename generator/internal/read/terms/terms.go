// Package terms holds the conditions, credit lines and citations of the sources
// of data, as plain values. The conditions are summaries: a publisher's own text
// is what binds.
package terms

import "strings"

// A Source is somebody's data, and what they ask of those who use it.
type Source struct {
	Name       string
	URL        string    // "" if it has no page
	Gives      string    // a sentence on what the atlas takes from it
	Conditions []string  // a sentence each
	Credit     string    // a line to show word for word; "" if none is asked for
	Citation   *Citation // nil if there is nothing to cite
}

// Summary gives the conditions, the credit line and the citation as one paragraph.
func (s Source) Summary() string {
	parts := append([]string{s.Name + ":"}, s.Conditions...)
	if s.Credit != "" {
		parts = append(parts, s.Credit)
	}
	if s.Citation != nil {
		parts = append(parts, "Cite "+s.Citation.String())
	}
	return strings.Join(parts, " ")
}

// Redistribution says whether a MovieLens set may be passed on.
type Redistribution int

// The kinds of Redistribution.
const (
	Unknown   Redistribution = iota // the set was not recognised
	Allowed                         // on the set's own conditions
	Forbidden                       // without GroupLens's permission
	Permitted                       // forbidden, but the user states that they have that permission
)

// MovieLens is one of GroupLens's sets, such as "ml-32m". The name may be empty.
func MovieLens(name string, r Redistribution) Source {
	const forbidden = "This set may not be redistributed without GroupLens's permission"
	return Source{
		Name:  strings.TrimSpace("MovieLens " + name),
		URL:   "https://grouplens.org/datasets/movielens/",
		Gives: "Titles, years and genres, and the tags of its users. GroupLens runs it, at the University of Minnesota.",
		Conditions: []string{
			"The data is for research, and not for commercial use without GroupLens's permission.",
			"Credit GroupLens, but do not state or imply that it or the University of Minnesota endorses your work.",
			map[Redistribution]string{
				Unknown:   "Whether it may be redistributed depends on the set: see the README that came with it.",
				Allowed:   "This set, and what is made from it, may be redistributed only on these same conditions.",
				Forbidden: forbidden + "; for a site that you publish, use ml-32m.",
				Permitted: forbidden + ". This site's publisher states that they have it, and it does not pass to you.",
			}[r],
		},
		Citation: &Citation{
			Key: "harper2015movielens", Type: "article", Authors: []string{"F. Maxwell Harper", "Joseph A. Konstan"},
			Title: "The MovieLens Datasets: History and Context", Year: 2015,
			Venue: "ACM Transactions on Interactive Intelligent Systems", Volume: "5", Number: "4", DOI: "10.1145/2827872",
		},
	}
}

// The other sources.
var (
	IMDb = Source{
		Name:  "IMDb",
		URL:   "https://www.imdb.com",
		Gives: "Its files say which titles are feature films and which have the genre, and which tags are people's names.",
		Conditions: []string{
			"Its files are for personal, non-commercial use.",
			"The data may not be altered, republished, resold or repurposed to make any database of film information, except for your own use.",
		},
		Credit: "Information courtesy of IMDb (https://www.imdb.com). Used with permission.",
	}
	TMDB = Source{
		Name:       "TMDB",
		URL:        "https://www.themoviedb.org",
		Gives:      "Keywords, which its members wrote.",
		Conditions: []string{"Credit TMDB, with a notice that it does not endorse or certify your work."},
		Credit:     "This product uses data from TMDB, but is not endorsed or certified by TMDB.",
		Citation: &Citation{
			Key: "banik2017movies", Type: "misc", Authors: []string{"Rounak Banik"}, Title: "The Movies Dataset", Year: 2017,
			Venue: "Kaggle", URL: "https://www.kaggle.com/datasets/rounakbanik/the-movies-dataset",
		},
	}
	Stanford = Source{
		Name:       "Stanford's Large Movie Review Dataset",
		URL:        "https://ai.stanford.edu/~amaas/data/sentiment/",
		Gives:      "Reviews, of which an atlas holds only counts and single words.",
		Conditions: []string{"The set comes with no licence.", "The texts belong to the IMDb users who wrote them, so do not republish them."},
		Citation: &Citation{
			Key: "maas2011learning", Type: "inproceedings",
			Authors: []string{"Andrew L. Maas", "Raymond E. Daly", "Peter T. Pham", "Dan Huang", "Andrew Y. Ng", "Christopher Potts"},
			Title:   "Learning Word Vectors for Sentiment Analysis", Year: 2011,
			Venue: "Proceedings of the 49th Annual Meeting of the Association for Computational Linguistics",
		},
	}
	Sample = Source{
		Name:  "The sample",
		Gives: "Real films, whose tags, keywords, genres, countries and directors are model-labelled.",
		Conditions: []string{
			"It comes with Noir Atlas, under the same licence.",
			"No audience wrote its tags, so it shows how the method works, and is no evidence of what viewers think.",
		},
	}
)

// OwnFiles stands for the named files, which the user supplied.
func OwnFiles(names []string) Source {
	return Source{
		Name:       "The publisher's own files",
		Gives:      "Supplied by whoever built this atlas: " + strings.Join(names, ", ") + ".",
		Conditions: []string{"Their terms are not known to Noir Atlas. Ask this site's publisher before you pass on what comes from them."},
	}
}
