// Package layout places things in the plane: sparse vectors as a map that keeps
// neighbours together, and graphs as drawings with room for their labels.
//
// The same input gives the same positions on any number of cores.
package layout

import "math"

// A Point is a position, with Y growing downwards as on a screen.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(f float64) Point { return Point{p.X * f, p.Y * f} }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) square() float64       { return p.dot(p) }
func (p Point) length() float64       { return math.Sqrt(p.square()) }

func polar(radius, angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{radius * cos, radius * sin}
}

// sunflower is the i-th of a sequence of points that fill the plane evenly from
// the origin outwards, one to a unit of area.
func sunflower(i int) Point {
	const goldenAngle = 2 * math.Pi / (math.Phi * math.Phi)
	return polar(math.Sqrt(float64(i)/math.Pi), goldenAngle*float64(i))
}

// A box is an upright rectangle.
type box struct{ low, high Point }

// bounds returns the smallest box around at least one point.
func bounds(points ...Point) box {
	b := box{points[0], points[0]}
	for _, p := range points[1:] {
		b.include(p)
	}
	return b
}

// include uses comparisons, as min and max are slowed by their care for NaN.
func (b *box) include(p Point) {
	if p.X < b.low.X {
		b.low.X = p.X
	}
	if p.X > b.high.X {
		b.high.X = p.X
	}
	if p.Y < b.low.Y {
		b.low.Y = p.Y
	}
	if p.Y > b.high.Y {
		b.high.Y = p.Y
	}
}

func (b box) size() Point       { return b.high.minus(b.low) }
func (b box) centre() Point     { return b.low.plus(b.high).times(0.5) }
func (b box) moved(p Point) box { return box{b.low.plus(p), b.high.plus(p)} }
func (b box) grown(p Point) box { return box{b.low.minus(p), b.high.plus(p)} }

func (b box) overlaps(c box) bool {
	return b.low.X < c.high.X && c.low.X < b.high.X && b.low.Y < c.high.Y && c.low.Y < b.high.Y
}

// recentre moves the mean of the points to the origin.
func recentre(points []Point) {
	var sum Point
	for _, p := range points {
		sum = sum.plus(p)
	}
	for i, p := range points {
		points[i] = p.minus(sum.times(1 / float64(len(points))))
	}
}

// fitUnitSquare stretches each axis to run from 0 to 1. One with no extent is centred.
func fitUnitSquare(points []Point) {
	if len(points) == 0 {
		return
	}
	share := func(x, low, high float64) float64 {
		if high-low < 1e-9 {
			return 0.5
		}
		return (x - low) / (high - low)
	}
	b := bounds(points...)
	for i, p := range points {
		points[i] = Point{share(p.X, b.low.X, b.high.X), share(p.Y, b.low.Y, b.high.Y)}
	}
}

// straighten turns the points until their box is smallest, with its long side level.
func straighten(points []Point) {
	const angles = 18
	turn := func(p, by Point) Point { return Point{p.dot(by), by.cross(p)} }
	best, least := Point{1, 0}, math.Inf(1)
	for i := range angles {
		by := polar(1, math.Pi*float64(i)/angles)
		b := bounds(turn(points[0], by))
		for _, p := range points {
			b.include(turn(p, by))
		}
		if size := b.size(); size.X >= size.Y && size.X*size.Y < least {
			best, least = by, size.X*size.Y
		}
	}
	for i, p := range points {
		points[i] = turn(p, best)
	}
}
