package wording

import (
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// Phrases are the paper's verdicts, with a {name} where a film's own value goes.
// The lab's script fills in the same ones.
type Phrases struct {
	Accepted   string `json:"accepted"`
	Rejected   string `json:"rejected"`
	NearMiss   string `json:"nearMiss"`
	TooFewTags string `json:"tooFewTags"`

	TooLittle  string `json:"tooLittle"`
	Close      string `json:"close"`
	Unrelated  string `json:"unrelated"`
	JustMisses string `json:"justMisses"`
	// Fails has a sentence for each number of failed tests, from one.
	Fails [len(TestNames)]string `json:"fails"`

	// These say how a test was failed.
	AtLimit   [len(TestNames)]string `json:"atLimit"`
	PastLimit [len(TestNames)]string `json:"pastLimit"`
	Twins     string                 `json:"twins"`
}

func newPhrases(w Words) Phrases {
	tooFar := "It is not " + w.Like + ": its tags lie too far from the core " + w.Many + ", even from the nearest, {title}, and it fails "
	p := Phrases{
		Accepted: phrase.Capital(w.Like), Rejected: "Not " + w.Like, NearMiss: "Near miss", TooFewTags: "Too few tags",

		TooLittle:  "There is too little to go on: it has {tags}, and a verdict needs {needed}.",
		Close:      "its tags put it close to {title}, above all through {bonds}.",
		Unrelated:  "It is not " + w.Like + ": none of its tags has anything in common with any core " + w.One + ".",
		JustMisses: "It only just misses being " + w.Like + ": {misses}.",
		Fails: [...]string{
			"It has something of {title}, but is not " + w.Like + ": {misses}.",
			tooFar + "two of the four tests.", tooFar + "three of the four tests.", tooFar + "all four tests.",
		},
		Twins: "its distance ratio is infinite, as its nearest " + w.Many + " each have an identical twin",
	}
	for i, name := range TestNames {
		subject, excess := "its "+strings.ToLower(name), "too high"
		if i > 0 {
			subject, excess = subject+" "+w.One, "too far away"
		}
		p.AtLimit[i], p.PastLimit[i] = subject+" is exactly at the limit", subject+" is {margin} "+excess
	}
	return p
}

// A Sentence is held in parts around the title that it cites, if it cites one.
type Sentence struct{ Start, Cited, End string }

func (s Sentence) String() string { return s.Start + s.Cited + s.End }

// cite fills in a pattern that has a {title}.
func cite(pattern, title string, namesAndValues ...string) Sentence {
	start, end, _ := strings.Cut(pattern, "{title}")
	return Sentence{fill(start, namesAndValues...), title, fill(end, namesAndValues...)}
}

// fill puts each value in the place of its name. Braces within a value stay as they are.
func fill(pattern string, namesAndValues ...string) string {
	start, rest, found := strings.Cut(pattern, "{")
	if !found {
		return pattern
	}
	name, rest, _ := strings.Cut(rest, "}")
	for i := 0; i < len(namesAndValues); i += 2 {
		if namesAndValues[i] == name {
			start += namesAndValues[i+1]
		}
	}
	return start + fill(rest, namesAndValues...)
}
