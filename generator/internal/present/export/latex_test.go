package export

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

var texCases = map[string]string{
	`100% & $5 #1 a_b`:      `100\% \& \$5 \#1 a\_b`,
	`~^\input{x}`:           `\textasciitilde{}\textasciicircum{}\textbackslash{}input\textbraceleft{}x\textbraceright{}`,
	"[REC] *batteries":      `{[}REC{]} {*}batteries`,
	"a---b '' !` <|> \"":    `a-{}-{}-b '{}' !\textasciigrave{} \textless{}\textbar{}\textgreater{} \textquotedbl{}`,
	" two\n\nlines\x00\x7f": "two lines",
	"Samoura\u0069\u0308":   "Samouraï",
	"Łódź, 8½":              "Łódź, 8½",
	"Việt 33⅓":              `Vi\atlasscript{ệ}{e}t 33\atlasscript{⅓}{ 1/3}`,
	"Брат 2 東京":             `\atlasscript{Брат}{????} 2 \atlasscript{東京}{??}`,
	"올드 ％":                  `\atlasscript{올드}{??} \atlasscript{％}{\%}`,
}

func TestTeXPrintsTextAsItself(t *testing.T) {
	for text, want := range texCases {
		if got := tex(text); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestTeXHasTheListAndTheEras(t *testing.T) {
	a := atlasOf(t, 600)
	noirish := a.ByStatus[classify.Noirish]
	first := &a.Films[noirish[len(noirish)-1]]
	first.Title, first.Year = "Брат", 1900
	files := exports(t, a)

	_, body, _ := strings.Cut(string(files["data/list.tex"]), "\\endfoot\n")
	row, _, _ := strings.Cut(body, "\n")
	if got := strings.Count(body, `\tabularnewline`); got != len(noirish) {
		t.Errorf("%d rows for %d films", got, len(noirish))
	}
	for _, want := range []string{"{????}} (" + first.ID.String() + ") & 1900 & ", a.Films[first.Match.Film[0]].Title, " & " + wording.Measure(first.Match.Ratio()) + ` \tab`} {
		if !strings.Contains(row, want) {
			t.Errorf("the first row lacks %q: %s", want, row)
		}
	}

	eras, tables := a.Eras(1960), strings.Split(string(files["data/eras.tex"]), "\\endfoot\n")[1:]
	for i, groups := range [][]int32{eras.TopBefore, eras.TopAfter, eras.OnlyAfter} {
		want := `\multicolumn{3}{@{}l}{None.}`
		if len(groups) > 0 {
			want = `1 & \raggedright\hspace{0pt}` + a.Groups[groups[0]].Name
		}
		if !strings.HasPrefix(tables[i], want) {
			t.Errorf("table %d starts %.80q, want %q", i, tables[i], want)
		}
	}
}

func TestTeXCompiles(t *testing.T) {
	for _, program := range []string{"pdflatex", "bibtex"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
	a := atlasOf(t, 2500)
	var titles []string
	for text := range texCases {
		titles = append(titles, text)
	}
	for r := rune(1); r < 0x2200; r += 32 {
		var title []rune
		for i := range rune(32) {
			title = append(title, r+i, ' ')
		}
		titles = append(titles, string(title))
	}
	noirish := a.ByStatus[classify.Noirish]
	for i, title := range titles {
		f := &a.Films[noirish[i%len(noirish)]]
		f.Title, f.Countries = f.Title+" "+title, []string{"[x] & y"}
	}
	for i := range a.Tags {
		a.Tags[i].Label = titles[i%len(texCases)]
	}

	dir := t.TempDir()
	save := func(name string, data []byte) error {
		return os.WriteFile(filepath.Join(dir, filepath.Base(name)), data, 0o644)
	}
	b := &Build{Voice: wording.New(a), Title: `} 5% & \x_{`, BaseURL: "https://example.org/a%20b/"}
	b.Credits = []terms.Source{terms.MovieLens("ml-32m", terms.Allowed), terms.IMDb, terms.TMDB, terms.Stanford}
	if err := cmp.Or(Write(b, save), save("main.tex", []byte(`\documentclass{article}\usepackage{longtable}\usepackage[T1]{fontenc}
\begin{document}\input{list}\input{eras}\nocite{*}\bibliographystyle{plain}\bibliography{citation}\end{document}`))); err != nil {
		t.Fatal(err)
	}
	const latex = "pdflatex -draftmode -halt-on-error -interaction=nonstopmode main"
	for _, command := range []string{latex, "bibtex main", latex} {
		words := strings.Fields(command)
		cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil || strings.Contains(string(out), "Warning--") {
			t.Fatalf("%s: %v\n%s", command, err, out[max(0, len(out)-1500):])
		}
	}
}
