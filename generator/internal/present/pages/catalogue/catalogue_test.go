package catalogue_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/styles"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func provided[T any](t *testing.T, b *sitetest.Site, name string) (value T) {
	t.Helper()
	_, data, _ := bytes.Cut(b.Files[name], []byte(","))
	if err := json.Unmarshal(bytes.TrimSuffix(data, []byte(");\n")), &value); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return value
}

func TestEachFilmIsWhereItIsSoughtWithItsOwnTraits(t *testing.T) {
	b := sitetest.Sample()
	head := provided[struct {
		Pieces      int
		Terms, Core []string
	}](t, b, "compare/head.js")
	found := map[int32]bool{}
	check := func(record string, piece int) {
		fields := strings.Split(record, "\t")
		id := sitetest.Must(strconv.Atoi(fields[0]))
		film, _ := b.Find(dataset.ID(id))
		f := &b.Films[film]
		if found[film] || fields[8] != f.Title || f.Accepted() != (piece < 0) || piece >= 0 && id%head.Pieces != piece {
			t.Errorf("piece %d has %q", piece, record)
		}
		found[film] = true
		written, last := strings.Fields(fields[7]), 1.0
		if len(written) != len(f.Traits.Index) {
			t.Errorf("%s has %d traits, want %d", f.Title, len(written), len(f.Traits.Index))
		}
		want := slices.Clone(f.Traits.Weight)
		for k, trait := range f.Traits.Index {
			if styles.IsMood(&b.Evidence.Traits[trait]) {
				want[k] /= 2
			}
		}
		profile.Normalize(want)
		for _, digits := range written {
			number := sitetest.Must(strconv.ParseInt(digits, 36, 64))
			spelling, weight := head.Terms[number/36], math.Pow(float64(number%36)/35, 2)
			if weight > last || !slices.ContainsFunc(f.Traits.Index, func(trait int32) bool {
				return b.Spelling(f, trait) == spelling && math.Abs(want[slices.Index(f.Traits.Index, trait)]-weight) < 0.03
			}) {
				t.Errorf("%s has %q at %.2f, after a weight of %.2f", f.Title, spelling, weight, last)
			}
			last = weight
		}
	}
	for _, record := range head.Core {
		check(record, -1)
	}
	for piece := range head.Pieces {
		for _, record := range provided[[]string](t, b, fmt.Sprintf("compare/films-%d.js", piece)) {
			check(record, piece)
		}
	}
	if len(found) != len(b.Films) {
		t.Errorf("%d of %d films are written", len(found), len(b.Films))
	}
}
