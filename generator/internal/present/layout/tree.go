package layout

// leafSize balances the pairs within near leaves against the number of cells.
const leafSize = 8

// A tree is a k-d tree over points. It can be rebuilt in place as they move.
type tree struct {
	items []item // each cell's are adjacent
	cells []cell // in preorder, so a cell's first child follows it
}

type item struct {
	Point
	id int32
}

type cell struct {
	box
	mean       Point
	radius     float64 // half the diagonal
	start, end int32   // in items
	next       int32   // the first cell that is not below this one
}

func newTree(points []Point) *tree {
	t := &tree{items: make([]item, len(points))}
	for i := range t.items {
		t.items[i].id = int32(i)
	}
	t.rebuild(points)
	return t
}

func (t *tree) isLeaf(c int32) bool { return t.cells[c].next == c+1 }

func (t *tree) itemsOf(c *cell) []item { return t.items[c.start:c.end] }

func (t *tree) rebuild(points []Point) {
	for i := range t.items {
		t.items[i].Point = points[t.items[i].id]
	}
	t.cells = t.cells[:0]
	if len(points) > 0 {
		t.addCell(0, int32(len(points)))
	}
}

func (t *tree) addCell(start, end int32) {
	items := t.items[start:end]
	b, sum := bounds(items[0].Point), Point{}
	for _, it := range items {
		b.include(it.Point)
		sum = sum.plus(it.Point)
	}
	at := len(t.cells)
	t.cells = append(t.cells, cell{
		box: b, mean: sum.times(1 / float64(len(items))), radius: b.size().length() / 2, start: start, end: end,
	})
	if len(items) > leafSize {
		middle := start + halve(items, b)
		t.addCell(start, middle)
		t.addCell(middle, end)
	}
	t.cells[at].next = int32(len(t.cells))
}

// halve parts the items across the longer side of their box, and returns how
// many come first. Neither part is empty.
func halve(items []item, b box) int32 {
	wide, centre := b.size().X >= b.size().Y, b.centre()
	first := 0
	for i, it := range items {
		if wide && it.X < centre.X || !wide && it.Y < centre.Y {
			items[first], items[i] = it, items[first]
			first++
		}
	}
	if first == 0 {
		first = len(items) / 2
	}
	return int32(first)
}

// Nearest lists the k points nearest to each, itself aside and the nearest first.
func Nearest(points []Point, k int) [][]int {
	t, near := newTree(points), make([]hit, k)
	lists := make([][]int, len(points))
	for _, it := range t.items {
		near = t.nearest(it, near)
		lists[it.id] = make([]int, len(near))
		for i, found := range near {
			lists[it.id][i] = int(found.id)
		}
	}
	return lists
}

// A hit is a point found, with the square of its distance.
type hit struct {
	id     int32
	square float64
}

// nearest fills best to its capacity with the points nearest to from, itself
// aside, and returns it, nearest first.
func (t *tree) nearest(from item, best []hit) []hit {
	return t.search(0, from, best[:0])
}

func (t *tree) search(c int32, from item, best []hit) []hit {
	here := &t.cells[c]
	if len(best) == cap(best) && (len(best) == 0 || here.gap(from.Point) >= best[len(best)-1].square) {
		return best
	}
	if !t.isLeaf(c) {
		near, far := c+1, t.cells[c+1].next
		if t.cells[far].mean.minus(from.Point).square() < t.cells[near].mean.minus(from.Point).square() {
			near, far = far, near
		}
		return t.search(far, from, t.search(near, from, best))
	}
	for _, it := range t.itemsOf(here) {
		found := hit{it.id, it.minus(from.Point).square()}
		if it.id == from.id || len(best) == cap(best) && found.square >= best[len(best)-1].square {
			continue
		}
		best = best[:min(len(best)+1, cap(best))]
		at := len(best) - 1
		for ; at > 0 && best[at-1].square > found.square; at-- {
			best[at] = best[at-1]
		}
		best[at] = found
	}
	return best
}

// gap is the square of the distance from p to the cell's box.
func (c *cell) gap(p Point) float64 {
	return Point{max(c.low.X-p.X, p.X-c.high.X, 0), max(c.low.Y-p.Y, p.Y-c.high.Y, 0)}.square()
}
