package layout

import (
	"math"
	"math/rand/v2"
)

// Ugliness is counted in pixels: one outside the frame costs 1.
const (
	idealEdge    = 80
	levelStretch = 1.25 // a level edge is longer, to clear the labels
	crossingCost = 400
	overInkCost  = 150 // an edge runs over another node's dot or label
	ownLabelCost = 15  // or over the label of one of its ends
)

// tidy tries positions near each node and near its neighbours, and moves it to the
// free one where the drawing is least ugly. A pair is level already, and
// a large graph would take too long, as the cost is the square of the edges. So
// would many dense ones, whose edges must cross wherever the nodes stand.
func (d *drawing) tidy(order []int) {
	const (
		largest = 1200 // nodes and edges
		densest = 4    // edges a node; a planar graph has under 3
		sweeps  = 5
		tries   = 24
	)
	if len(d.at) <= 2 || len(d.at)+len(d.edges) > largest || len(d.edges) > densest*len(d.at) {
		return
	}
	random := rand.New(rand.NewPCG(1, 1))
	around := surroundings{drawing: d}
	positions := make([]Point, tries)
	for range sweeps {
		for _, node := range order {
			for i := range positions {
				offset := Point{2*random.Float64() - 1, 2*random.Float64() - 1}
				if neighbours := d.neighbours[node]; i%3 == 0 && len(neighbours) > 0 {
					positions[i] = d.at[neighbours[random.IntN(len(neighbours))]].plus(offset.times(1.6 * idealEdge))
				} else {
					positions[i] = d.at[node].plus(offset.times(idealEdge * random.Float64()))
				}
				positions[i] = d.confined(node, positions[i])
			}
			around.gather(node, positions)
			least := around.ugliness(d.at[node], math.Inf(1))
			for _, position := range positions {
				if u := around.ugliness(position, least); u < least {
					d.at[node], least = position, u
				}
			}
		}
	}
}

// surroundings are the nodes and edges that one node may meet as it moves.
type surroundings struct {
	*drawing
	node      int
	nearNodes []int
	nearEdges [][2]int
}

func (s *surroundings) gather(node int, positions []Point) {
	reach := bounds(positions...)
	reach.include(s.at[node])
	for _, other := range s.neighbours[node] {
		reach.include(s.at[other])
	}
	reach = reach.grown(s.shape(node).high)
	s.node, s.nearNodes, s.nearEdges = node, s.nearNodes[:0], s.nearEdges[:0]
	for other := range s.at {
		if other != node && s.room(other).overlaps(reach) {
			s.nearNodes = append(s.nearNodes, other)
		}
	}
	for _, e := range s.edges {
		if e[0] != node && e[1] != node && bounds(s.at[e[0]], s.at[e[1]]).overlaps(reach) {
			s.nearEdges = append(s.nearEdges, e)
		}
	}
}

// ugliness is the cost of the node standing at p. It stops counting at limit.
func (s *surroundings) ugliness(p Point, limit float64) float64 {
	outside := Point{max(math.Abs(p.X)-s.frame.X/2, 0), max(math.Abs(p.Y)-s.frame.Y/2, 0)}
	cost := outside.X + outside.Y
	for _, other := range s.neighbours[s.node] {
		apart := p.minus(s.at[other])
		strain := Point{apart.X / levelStretch, apart.Y}.length() - idealEdge
		cost += strain * strain / idealEdge
	}
	if cost >= limit {
		return cost
	}
	room := s.shape(s.node).moved(p)
	for _, other := range s.nearNodes {
		if room.overlaps(s.room(other)) {
			return math.Inf(1)
		}
	}
	for _, e := range s.nearEdges {
		if (segment{s.at[e[0]], s.at[e[1]]}).enters(s.ink(s.node, p)) {
			cost += overInkCost
		}
	}
	for _, other := range s.neighbours[s.node] {
		if cost >= limit {
			break
		}
		cost += s.edgeUgliness(p, other)
	}
	return cost
}

// edgeUgliness is the cost of what the edge from p to a neighbour runs through.
func (s *surroundings) edgeUgliness(p Point, neighbour int) (cost float64) {
	edge := segment{p, s.at[neighbour]}
	if edge.enters(s.label(s.node, p)) || edge.enters(s.label(neighbour, edge.to)) {
		cost += ownLabelCost
	}
	for _, other := range s.nearNodes {
		if other != neighbour && edge.enters(s.ink(other, s.at[other])) {
			cost += overInkCost
		}
	}
	for _, e := range s.nearEdges {
		if edge.crosses(segment{s.at[e[0]], s.at[e[1]]}) {
			cost += crossingCost
		}
	}
	return cost
}

// label is the box of a node's text when its dot is at p.
func (d *drawing) label(node int, p Point) box {
	return box{Point{-d.halfWidth[node], labelTop}, Point{d.halfWidth[node], labelBottom}}.moved(p)
}

// ink is the box around a node's text and its dot.
func (d *drawing) ink(node int, p Point) box {
	b := d.label(node, p)
	b.low.Y = p.Y - labelTop
	return b
}

type segment struct{ from, to Point }

// side is positive on one side of the segment's line, and negative on the other.
func (s segment) side(p Point) float64 { return s.to.minus(s.from).cross(p.minus(s.from)) }

// crosses is false for segments that only share an end.
func (s segment) crosses(t segment) bool {
	return s.side(t.from)*s.side(t.to) < 0 && t.side(s.from)*t.side(s.to) < 0 &&
		s.from != t.from && s.from != t.to && s.to != t.from && s.to != t.to
}

func (s segment) enters(b box) bool {
	span := box{s.from, s.from}
	span.include(s.to)
	if !span.overlaps(b) {
		return false
	}
	along, size := span.size(), b.size()
	return 2*math.Abs(s.side(b.centre())) < along.X*size.Y+along.Y*size.X
}
