package terms

import (
	"strings"
	"testing"
)

func TestCitationAsASentence(t *testing.T) {
	for citation, want := range map[*Citation]string{
		TMDB.Citation: `Rounak Banik (2017), "The Movies Dataset", Kaggle.`,
		MovieLens("", Unknown).Citation: `F. Maxwell Harper and Joseph A. Konstan (2015), "The MovieLens Datasets: History and Context", ` +
			"ACM Transactions on Interactive Intelligent Systems 5(4), doi:10.1145/2827872.",
	} {
		if got := citation.String(); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestTextHoldsAllThatASourceAsks(t *testing.T) {
	text := string(Text([]Source{MovieLens("ml-32m", Allowed), IMDb, Stanford, OwnFiles([]string{"a.csv", "b.csv"})}, "Usage License\n"))
	for _, want := range []string{
		"MovieLens ml-32m\n----------------\n", "only on these same conditions", "endorses", "doi:10.1145/2827872",
		"any database of film information", IMDb.Credit, "Andrew Y. Ng and Christopher Potts (2011)", "a.csv, b.csv",
		"README\n----------------------\n\nUsage License\n",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
	if text := string(Text([]Source{Sample}, "")); strings.Contains(text, "MovieLens") || strings.Contains(text, "Cite") {
		t.Errorf("the sample's terms speak of others:\n%s", text)
	}
}
