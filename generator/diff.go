package generator

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/noiratlas/noiratlas/generator/internal/publish/diff"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// DiffOptions are the choices of [Diff].
type DiffOptions struct {
	All bool // name every film, however many changed
}

// A part of the report names all its films up to the first number, and else the
// second for each kind of change.
const diffInFull, diffOfEachKind = 200, 10

// Diff writes to w how two builds differ: in their inputs and settings, and in
// the films that entered, left or changed answer. Each is named by a site's
// folder or its folder "data". That they differ is no error.
func Diff(ctx context.Context, oldDir, newDir string, opts DiffOptions, w io.Writer) error {
	before, err := diff.Read(ctx, oldDir)
	if err != nil {
		return err
	}
	after, err := diff.Read(ctx, newDir)
	if err != nil {
		return err
	}
	r := diffReport{all: opts.All}
	r.inputs(diff.Inputs(before.Inputs, after.Inputs))
	r.settings(diff.Settings(before.Settings, after.Settings))

	var list, others []diff.Move
	for _, move := range diff.Moves(before.Statuses, after.Statuses) {
		if move.From == diff.Listed || move.To == diff.Listed {
			list = append(list, move)
		} else {
			others = append(others, move)
		}
	}
	haveAnswers := before.Answers != nil && after.Answers != nil
	if haveAnswers {
		r.films("Answers, "+sizes(len(before.Answers), len(after.Answers)), "", diff.Moves(before.Answers, after.Answers))
	}
	r.films("The paper's list, "+sizes(before.Statuses.Count(diff.Listed), after.Statuses.Count(diff.Listed)), diff.Listed, list)
	if !haveAnswers {
		r.films("The paper's other films", "", others)
		if before.Answers != nil || after.Answers != nil {
			r.heading("Only one of the builds has answers.csv, so the paper's statuses were compared.")
		}
	}
	if r.shortened {
		r.heading("Films come by falling score. --all names every one.")
	}
	return r.writeTo(w)
}

func sizes(before, after int) string {
	if before == after {
		return phrase.Count(after, "film")
	}
	return fmt.Sprintf("from %s to %s", phrase.Number(before), phrase.Count(after, "film"))
}

type diffReport struct {
	report
	all, shortened bool
}

func (r *diffReport) inputs(changes []diff.InputChange) {
	describe := func(in diff.Input) string {
		if in == (diff.Input{}) {
			return "none"
		}
		return fmt.Sprintf("%s (%.8s)", in.Name, in.SHA256)
	}
	var rows [][]string
	for _, c := range changes {
		rows = append(rows, []string{c.Role(), describe(c.Old) + " -> " + describe(c.New)})
	}
	r.differences("Inputs", rows)
}

func (r *diffReport) settings(changes []diff.SettingChange) {
	var rows [][]string
	for _, c := range changes {
		rows = append(rows, []string{c.Name, cmp.Or(c.Old, "not recorded") + " -> " + cmp.Or(c.New, "not recorded")})
	}
	r.differences("Settings", rows)
}

func (r *diffReport) differences(subject string, rows [][]string) {
	if len(rows) == 0 {
		r.heading(subject + ": the same")
		return
	}
	r.heading(subject + ": " + phrase.Count(len(rows), "differs", "differ"))
	r.table(rows)
}

// films reports on the films with one verdict or, if that is "", on those with any.
func (r *diffReport) films(subject, verdict string, moves []diff.Move) {
	var entered, left, changed int
	for _, move := range moves {
		switch {
		case move.From == "" || verdict != "" && move.To == verdict:
			entered += len(move.Films)
		case move.To == "" || verdict != "":
			left += len(move.Films)
		default:
			changed += len(move.Films)
		}
	}
	var counts []string
	for i, n := range []int{entered, left, changed} {
		if n > 0 {
			counts = append(counts, phrase.Number(n)+" "+[]string{"entered", "left", "changed"}[i])
		}
	}
	if len(moves) == 0 {
		counts = []string{"the same"}
	}
	r.heading(subject + ": " + phrase.Series(counts))

	for _, move := range moves {
		shown := move.Films
		if !r.all && entered+left+changed > diffInFull {
			shown = ranking.First(shown, diffOfEachKind)
		}
		r.paragraph(2, fmt.Sprintf("%s -> %s: %s", cmp.Or(move.From, "absent"), cmp.Or(move.To, "absent"), phrase.Count(len(move.Films), "film")))
		for _, film := range shown {
			title := film.Title
			if film.Year != "" {
				title += " (" + film.Year + ")"
			}
			fmt.Fprintf(&r.text, "    %-10s  %s\n", film.ID, plain(title))
		}
		if more := len(move.Films) - len(shown); more > 0 {
			r.paragraph(4, "and "+phrase.Number(more)+" more")
			r.shortened = true
		}
	}
}

// noteNewInputs tells which inputs differ between a site and the one that it replaced.
func (j *job) noteNewInputs(before, after diff.Summary) {
	var parts []string
	for _, c := range diff.Inputs(before.Inputs, after.Inputs) {
		what := c.New.Name + " has changed"
		switch {
		case c.Role() == "list" && j.cfg.List == "": // Analyze reads none, and no verdict depends on it
			continue
		case c.New.Name == "":
			what = c.Old.Name + " is no longer used"
		case c.Old.Name == "":
			what = c.New.Name + " is new"
		case c.Old.Name != c.New.Name:
			what = c.New.Name + " replaces " + c.Old.Name
		}
		parts = append(parts, fmt.Sprintf("%s (%s)", plain(what), plain(c.Role())))
	}
	if len(parts) > 0 {
		j.say(Note, "The inputs differ from those of the site that this one replaces: %s", phrase.Series(parts))
	}
}
