package layout

import (
	"math"
	"slices"
)

// The room that a node takes, in pixels from the centre of its dot.
const (
	roomAbove   = 14
	roomBelow   = 30
	roomBeside  = 7 // beyond its label
	narrowest   = 24
	labelTop    = 9
	labelBottom = 25
	nodeHeight  = roomAbove + roomBelow
)

const (
	aspect = 1.5
	fill   = 0.3 // the share of the frame that the nodes' rooms take
)

// Graph returns positions in pixels for nodes that are each a dot, with a line
// of text of the given width centred below it. No label overlaps another label
// or a dot, few edges cross, and the whole is near 3:2 in shape. The drawing,
// labels included, starts at (0, 0).
//
// It suits graphs that are nearly trees. Edges hold indexes into labelWidths.
func Graph(labelWidths []float64, edges [][2]int) []Point {
	return newDrawing(labelWidths, edges).draw()
}

// Column is [Graph] for a phone: as tall as it must be, and no wider than width or than its widest label.
func Column(labelWidths []float64, edges [][2]int, width float64) []Point {
	const denser = 1.2
	d := newDrawing(labelWidths, edges)
	d.frame, d.walled = Point{width, d.frame.X * d.frame.Y / width / denser}, true
	return d.draw()
}

func (d *drawing) draw() []Point {
	if len(d.at) == 0 {
		return nil
	}
	order := d.sketch()
	d.place(order)
	d.tidy(order)

	corner := d.room(0).low
	for node := range d.at {
		corner = bounds(corner, d.room(node).low).low
	}
	for node, p := range d.at {
		d.at[node] = p.minus(corner)
	}
	return d.at
}

type drawing struct {
	at         []Point
	halfWidth  []float64 // of each label
	neighbours [][]int
	edges      [][2]int // distinct, and no loops
	frame      Point    // the size aimed at, centred on the origin
	walled     bool     // nothing may stand out at its sides
}

func newDrawing(labelWidths []float64, edges [][2]int) *drawing {
	n := len(labelWidths)
	d := &drawing{at: make([]Point, n), halfWidth: make([]float64, n), neighbours: make([][]int, n)}
	area := 0.0
	for node, width := range labelWidths {
		d.halfWidth[node] = max(width, narrowest) / 2
		area += d.room(node).size().X * nodeHeight / fill
	}
	d.frame = Point{math.Sqrt(area * aspect), math.Sqrt(area / aspect)}
	joined := make(map[[2]int]bool, n)
	for _, e := range edges {
		a, b := e[0], e[1]
		if pair := [2]int{min(a, b), max(a, b)}; a != b && !joined[pair] {
			joined[pair] = true
			d.neighbours[a], d.neighbours[b] = append(d.neighbours[a], b), append(d.neighbours[b], a)
			d.edges = append(d.edges, e)
		}
	}
	return d
}

// shape is the room that a node takes when its dot is at the origin.
func (d *drawing) shape(node int) box {
	side := d.halfWidth[node] + roomBeside
	return box{Point{-side, -roomAbove}, Point{side, roomBelow}}
}

func (d *drawing) room(node int) box { return d.shape(node).moved(d.at[node]) }

// confined is the position nearest to p where a node may stand.
func (d *drawing) confined(node int, p Point) Point {
	if d.walled {
		reach := max(0, d.frame.X/2-d.shape(node).high.X)
		p.X = max(-reach, min(p.X, reach))
	}
	return p
}

// sketch spreads the nodes over the frame with no regard for their labels. It
// returns them from the middle of the graph outwards.
func (d *drawing) sketch() (order []int) {
	const (
		smallest = 8 // below this, rings are as good as it gets
		steps    = 100
	)
	order = d.rings()
	if len(d.at) >= smallest {
		links := make([]link, len(d.edges))
		for i, e := range d.edges {
			// Every node shares out the same pull, or hubs would draw all into a knot.
			weight := 1/float64(len(d.neighbours[e[0]])) + 1/float64(len(d.neighbours[e[1]]))
			links[i] = link{int32(e[0]), int32(e[1]), weight}
		}
		newDescent(d.at).settle(links, steps)
	}
	straighten(d.at)
	fitUnitSquare(d.at)
	for node, p := range d.at {
		if d.frame.Y > d.frame.X {
			p = Point{p.Y, p.X}
		}
		d.at[node] = d.confined(node, Point{(p.X - 0.5) * d.frame.X, (p.Y - 0.5) * d.frame.Y})
	}
	return order
}

// rings draws a spanning tree without crossings: each node lies on the ring of
// its depth, in a sector as wide as its subtree's share of the leaves.
func (d *drawing) rings() (order []int) {
	// The middle of a tree is the middle of its longest path.
	order, _ = d.spanningTree(0)
	order, parent := d.spanningTree(order[len(order)-1])
	var longest []int
	for node := order[len(order)-1]; node >= 0; node = parent[node] {
		longest = append(longest, node)
	}
	order, parent = d.spanningTree(longest[len(longest)/2])

	leaves := make([]float64, len(order))
	for _, node := range slices.Backward(order[1:]) {
		leaves[node] = max(leaves[node], 1)
		leaves[parent[node]] += leaves[node]
	}
	depth := make([]float64, len(order))
	used := make([]float64, len(order)) // where the sector of a node's next child starts, in leaves
	for _, node := range order[1:] {
		above := parent[node]
		depth[node], used[node] = depth[above]+1, used[above]
		used[above] += leaves[node]
		d.at[node] = polar(depth[node], 2*math.Pi*(used[node]+leaves[node]/2)/leaves[order[0]])
	}
	return order
}

// spanningTree searches breadth first from root, whose parent is -1 and which
// adopts any component that it cannot reach.
func (d *drawing) spanningTree(root int) (order, parent []int) {
	const unseen = -2
	parent = slices.Repeat([]int{unseen}, len(d.at))
	order, parent[root] = []int{root}, -1
	for next, stray := 0, 0; next < len(d.at); next++ {
		if next == len(order) {
			stray += slices.Index(parent[stray:], unseen)
			order, parent[stray] = append(order, stray), root
		}
		for _, other := range d.neighbours[order[next]] {
			if parent[other] == unseen {
				order, parent[other] = append(order, other), order[next]
			}
		}
	}
	return order, parent
}

// place moves each node in turn to a free position close to where it is.
func (d *drawing) place(order []int) {
	taken := grid{}
	for _, node := range order {
		wanted := d.at[node]
		for try := 1; taken.overlaps(d.room(node)); try++ {
			offset := sunflower(try).times(20 + float64(try)/10) // longer strides lead out of a crowd
			d.at[node] = d.confined(node, wanted.plus(Point{offset.X * aspect, offset.Y}))
		}
		taken.add(d.room(node))
	}
}

// A grid files each box under the squares that it touches, so that few are compared however many it holds.
type grid map[[2]int][]box

func (b box) squares(yield func([2]int) bool) {
	const side = 128
	for x := math.Floor(b.low.X / side); x*side < b.high.X; x++ {
		for y := math.Floor(b.low.Y / side); y*side < b.high.Y; y++ {
			if !yield([2]int{int(x), int(y)}) {
				return
			}
		}
	}
}

func (g grid) add(b box) {
	for square := range b.squares {
		g[square] = append(g[square], b)
	}
}

func (g grid) overlaps(b box) bool {
	for square := range b.squares {
		if slices.ContainsFunc(g[square], b.overlaps) {
			return true
		}
	}
	return false
}
