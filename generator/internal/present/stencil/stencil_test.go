package stencil_test

import (
	"bytes"
	"html/template"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/noiratlas/noiratlas/generator/internal/present/stencil"
)

type row struct {
	Text  string
	Width int
}

type view struct {
	Title string
	Body  template.HTML
	Lit   bool
	Rows  [2]row
}

var page = template.Must(template.New("").Parse(
	`{{.Title}}<title>{{.Title}}</title><p title="{{.Title}}"{{if .Lit}} class="lit"{{end}}>{{with .Body}}{{.}}{{else}}none{{end}}</p>` +
		`{{range .Rows}}{{if .Text}}<li style="--w:{{.Width}}">{{.Text}}{{.Width}}</li>{{end}}{{end}}{{.Title}}`))

func TestAStencilWritesWhatItsTemplateDoes(t *testing.T) {
	cut, direct := stencil.New[view](page.Execute), stencil.Direct[view](page.Execute)
	text := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"", `</script><a b="c" d='e'>&+` + "\x00", "1739284600", "\xff"}))
	views := rapid.Custom(func(t *rapid.T) view {
		v := view{Title: text.Draw(t, "title"), Body: template.HTML(text.Draw(t, "body")), Lit: rapid.Bool().Draw(t, "lit")}
		for i := range v.Rows {
			v.Rows[i] = row{text.Draw(t, "text"), rapid.IntRange(0, 100).Draw(t, "width")}
		}
		return v
	})
	rapid.Check(t, func(t *rapid.T) {
		some := rapid.SliceOfN(views, 1, 4).Draw(t, "views")
		var got, want bytes.Buffer
		if err := cut.Write(&got, some...); err != nil {
			t.Fatal(err)
		}
		if err := direct.Write(&want, some...); err != nil {
			t.Fatal(err)
		}
		if got.String() != want.String() {
			t.Fatalf("got  %q\nwant %q", &got, &want)
		}
	})
}

func TestATemplatesErrorIsPassedOn(t *testing.T) {
	broken := template.Must(template.New("").Parse(`{{.Missing}}`))
	err := stencil.New[view](broken.Execute).Write(new(bytes.Buffer), view{})
	if err == nil || !strings.Contains(err.Error(), "Missing") {
		t.Errorf("got %v, want an error that names the field", err)
	}
}

func BenchmarkWrite(b *testing.B) {
	v := view{Title: "The Big Sleep", Body: "<b>noir</b>", Rows: [2]row{{"murder", 40}, {"private eye", 12}}}
	for name, s := range map[string]*stencil.Stencil[view]{"cut": stencil.New[view](page.Execute), "direct": stencil.Direct[view](page.Execute)} {
		b.Run(name, func(b *testing.B) {
			var w bytes.Buffer
			for b.Loop() {
				w.Reset()
				if err := s.Write(&w, v); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
