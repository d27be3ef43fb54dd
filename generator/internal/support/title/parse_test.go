package title

import (
	"strings"
	"testing"
	"unicode/utf8"
)

var titles = []struct {
	listed, title string
	year          int
	others        string
}{
	{"Big Sleep, The (1946)", "The Big Sleep", 1946, ""},
	{"Atalante, L' (1934)  ", "L'Atalante", 1934, ""},
	{"Vitelloni, I (1953)", "I Vitelloni", 1953, ""},
	{"Seventh Seal, The (Sjunde inseglet, Det) (1957)", "The Seventh Seal", 1957, "Det Sjunde inseglet"},
	{"Island, The (a.k.a. Naked Island, The) (Hadaka no shima) (1960)", "The Island", 1960, "The Naked Island|Hadaka no shima"},
	{"Red Beard (Akahige) (1965)", "Red Beard", 1965, "Akahige"},
	{"Secrets, The (Sodot, Ha-) (2007)", "The Secrets", 2007, "Ha-Sodot"},
	{"Housekeeper, The (femme de ménage, Une) (2002)", "The Housekeeper", 2002, "Une femme de ménage"},
	{"To Have, or Not (En avoir (ou pas)) (1995)", "To Have, or Not", 1995, "En avoir (ou pas)"},
	{"Crow, The: Wicked Prayer (2005)", "The Crow: Wicked Prayer", 2005, ""},
	{"Nibelungen: Siegfried, Die (1924)", "Die Nibelungen: Siegfried", 1924, ""},
	{"Die, Mommie, Die (2003)", "Die, Mommie, Die", 2003, ""},
	{"Paris, Texas (1984)", "Paris, Texas", 1984, ""},
	{"(500) Days of Summer (2009)", "(500) Days of Summer", 2009, ""},
	{"(Untitled) (2009)", "(Untitled)", 2009, ""},
	{"Assassin(s) (1997)", "Assassin(s)", 1997, ""},
	{"Dead in a Week (Or Your Money Back) (2018)", "Dead in a Week (Or Your Money Back)", 2018, ""},
	{"Videophilia (and Other Viral Syndromes) (2015)", "Videophilia (and Other Viral Syndromes)", 2015, ""},
	{"The Naked Truth (1957) (Your Past Is Showing)", "The Naked Truth", 1957, "Your Past Is Showing"},
	{"Don Quixote (1973) (1973)", "Don Quixote", 1973, ""},
	{"Nineteen Eighty-Four (1984) (1956)", "Nineteen Eighty-Four", 1956, "1984"},
	{"Mona (Mona ja aika) (1983))", "Mona", 1983, "Mona ja aika"},
	{"Death Note (2006–2007)", "Death Note", 2006, ""},
	{"Still Running (2007-)", "Still Running", 2007, ""},
	{"Vlad (Vlad &#354;epe&#351;)(1979)", "Vlad", 1979, "Vlad Ţepeş"},
	{"Birdman: Or (The Unexpected Virtue of Ignorance) (2014)", "Birdman: Or (The Unexpected Virtue of Ignorance)", 2014, ""},
	{"How to Train Your Husband or (How to Pick One) (2018)", "How to Train Your Husband or (How to Pick One)", 2018, ""},
	{"Or (a.k.a. My Treasure) (2004)", "Or", 2004, "My Treasure"},
	{"Who Is Harry Nilsson (And Why?) (2010)", "Who Is Harry Nilsson (And Why?)", 2010, ""},
	{"Ten Little Indians (And Then There Were None) (1974)", "Ten Little Indians", 1974, "And Then There Were None"},
	{"I Am Curious (Yellow) (Jag är nyfiken) (1967)", "I Am Curious (Yellow)", 1967, "Jag är nyfiken"},
	{"Maiden England (Original Version) (1989)", "Maiden England (Original Version)", 1989, ""},
	{"Godfather, The (Part 2) (1974)", "The Godfather (Part 2)", 1974, ""},
	{"The Hire: Star, The (2001)", "The Hire: Star", 2001, ""},
	{"I Hate Mondays, (Nie lubie poniedzialku) (1971)", "I Hate Mondays", 1971, "Nie lubie poniedzialku"},
	{"Valachi Papers,The (1972)", "The Valachi Papers", 1972, ""},
	{"ComDads (Compères, les) (1983)", "ComDads", 1983, "Les Compères"},
	{"Dark Heart AKA Wagstaffe (2016)", "Dark Heart", 2016, "Wagstaffe"},
	{"Besieged (a.k.a. L' Assedio) (1998)", "Besieged", 1998, "L'Assedio"},
	{"Eminem AKA (2004)", "Eminem AKA", 2004, ""},
	{"Down in Shreveport, LA (2004)", "Down in Shreveport, LA", 2004, ""},
	{"Laura (1944 film)", "Laura", 1944, ""},
	{"Blade Runner 2049", "Blade Runner 2049", 0, ""},
}

func TestParse(t *testing.T) {
	for _, c := range titles {
		f := Parse(c.listed)
		if f.Title != c.title || f.Year != c.year || strings.Join(f.Others, "|") != c.others {
			t.Errorf("%s: got %q, %d, %q", c.listed, f.Title, f.Year, f.Others)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range titles {
		f.Add(c.listed)
	}
	f.Fuzz(func(t *testing.T, listed string) {
		film := Parse(listed)
		if film.Title == "" && tidy(listed) != "" || utf8.ValidString(listed) && !utf8.ValidString(film.Title) {
			t.Errorf("got the title %q", film.Title)
		}
	})
}
