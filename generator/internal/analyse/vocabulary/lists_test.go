package vocabulary

import (
	"testing"

	"github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

func TestBuiltInLists(t *testing.T) {
	listOf := map[string]string{}
	for _, list := range []string{"people", "uninformative"} {
		entries, err := dataset.ReadTagList(textfile.InFS(content.FS, "lists/"+list+".txt"))
		if err != nil {
			t.Fatal(err)
		}
		for _, entry := range entries {
			if entry.Reason == "" || Key(entry.Tag) == "" {
				t.Errorf("%s: %+v has no reason or no key", list, entry)
			}
			listOf[Key(entry.Tag)] = list
		}
	}
	for want, tags := range map[string][]string{
		"people":        {"Humphrey Bogart", "Alfred Hitchcock", "Coen Brothers", "tarantino"},
		"uninformative": {"In Netflix queue", "Criterion", "Pixar", "AFI 100", "Oscar (Best Picture)", "Palme d'Or", "imdb top 250"},
		"":              {"James Bond", "Sherlock Holmes", "South Africa", "AFI 100 (Laughs)", "film noir", "femme fatale", "black and white"},
	} {
		for _, tag := range tags {
			if got := listOf[Key(tag)]; got != want {
				t.Errorf("%q is on the list %q, want %q", tag, got, want)
			}
		}
	}
}
