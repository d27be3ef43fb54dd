package home

import "testing"

func TestPeakTextNamesTies(t *testing.T) {
	for want, years := range map[string][][2]int{
		"The peak is 1941, with 3 films.":                 {{1, 0}, {1, 2}, {0, 2}},
		"The peaks are 1940 and 1942, with 2 films each.": {{2, 0}, {0, 1}, {1, 1}},
		"No year has more than 1 film.":                   {{1, 0}, {0, 1}, {1, 0}, {0, 1}},
	} {
		if got := peakText(1940, years); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
