package dataset

import "testing"

func TestGenresTakeIMDbsSpelling(t *testing.T) {
	got := appendGenres([]string{"Drama"}, []byte("drama|film noir, FILM-NOIR;Children|Giallo|?"))
	wantEqual(t, []string{"Drama", "Film-Noir", "Children", "Giallo", "?"}, got)
}
