package citymap

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// A placement is all of a map that is cached. It holds no index into an atlas.
type placement struct {
	Of     string // the digest of what was laid out
	Points []layout.Point
	Recall float64
}

// place lays vectors out, unless the cache has a sound layout of these very vectors. partOf may be nil.
func place(kept cache.Dir, kind string, vectors []profile.Vector, partOf []int, seed uint64) placement {
	of := digest(vectors, partOf, seed)
	entry := kept.Entry(kind, of)
	var placed placement
	if data, found := entry.Read(); found && json.Unmarshal(data, &placed) == nil && placed.fits(of, len(vectors)) {
		return placed
	}
	placed = placement{Of: of}
	placed.Points, placed.Recall = layout.EmbedInParts(vectors, partOf, seed)
	if entry.Keeps() {
		if data, err := json.Marshal(placed); err == nil {
			entry.Write(data)
		}
	}
	return placed
}

func (p placement) fits(of string, points int) bool {
	isShare := func(x float64) bool { return 0 <= x && x <= 1 }
	outside := func(at layout.Point) bool { return !isShare(at.X) || !isShare(at.Y) }
	return p.Of == of && len(p.Points) == points && isShare(p.Recall) && !slices.ContainsFunc(p.Points, outside)
}

func digest(vectors []profile.Vector, partOf []int, seed uint64) string {
	sum := sha256.New()
	fmt.Fprint(sum, seed, partOf)
	for _, v := range vectors {
		for _, numbers := range [...]any{int64(len(v.Index)), v.Index, v.Weight} {
			_ = binary.Write(sum, binary.LittleEndian, numbers) // a hash takes anything
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}
