package layout

const (
	momentum    = 0.7
	longestStep = 3
	gravity     = 0.04
	// opening is the ratio of size to distance below which two cells are far apart.
	opening = 0.85
)

// A link draws two points together.
type link struct {
	a, b   int32
	weight float64
}

// A descent runs t-SNE's gradient descent (van der Maaten and Hinton 2008):
// links attract, all points repel, and both fade as q = 1 / (1 + distance²).
type descent struct {
	points   []Point
	velocity []Point
	gain     []Point // each coordinate's own step size
	force    []Point
	tree     *tree
	parts    *partition // may be nil
}

func newDescent(points []Point) *descent {
	n := len(points)
	d := &descent{points, make([]Point, n), make([]Point, n), make([]Point, n), newTree(points), nil}
	for i := range d.gain {
		d.gain[i] = Point{1, 1}
	}
	return d
}

// settle takes the given number of steps, easing from an exaggeration that
// gathers clusters to one that lets them unfold.
func (d *descent) settle(links []link, steps int) {
	const first, last, rate = 2.5, 1.3, 3
	for i := range steps {
		d.step(links, first+(last-first)*float64(i)/float64(steps), rate)
	}
}

// step moves each of at least two points once. The links pull harder by the
// factor exaggeration, and rate scales the move.
func (d *descent) step(links []link, exaggeration, rate float64) {
	recentre(d.points)
	d.tree.rebuild(d.points)
	n := float64(len(d.points))
	repulsion := n / d.repel()

	// A pull that grows with the cube of each coordinate rounds up strays and
	// shapes the whole into a square. It is scaled to the map's own size.
	extent := 0.0
	for _, p := range d.points {
		extent += p.dot(cubed(p))
	}
	for i, p := range d.points {
		d.force[i] = d.force[i].times(repulsion).minus(cubed(p).times(gravity * n / extent)).times(1 / exaggeration)
	}

	total := 0.0
	for _, l := range links {
		total += l.weight
	}
	attraction := n / (2 * total)
	for _, l := range links {
		apart := d.points[l.a].minus(d.points[l.b])
		pull := apart.times(attraction * l.weight / (1 + apart.square()))
		d.force[l.a], d.force[l.b] = d.force[l.a].minus(pull), d.force[l.b].plus(pull)
	}

	d.parts.gather(d.points, d.force)

	for i, f := range d.force {
		v, gain := d.velocity[i], &d.gain[i]
		gain.X, gain.Y = adapt(gain.X, f.X*v.X), adapt(gain.Y, f.Y*v.Y)
		v = v.times(momentum).plus(Point{gain.X * f.X, gain.Y * f.Y}.times(rate))
		if v.square() > longestStep*longestStep {
			v = v.times(longestStep / v.length())
		}
		d.velocity[i], d.points[i] = v, d.points[i].plus(v)
	}
}

func cubed(p Point) Point { return Point{p.X * p.X * p.X, p.Y * p.Y * p.Y} }

// adapt lengthens a step while force and velocity agree, and shortens it when they do not.
func adapt(gain, agreement float64) float64 {
	if agreement > 0 {
		return gain + 0.2
	}
	return gain*0.8 + 0.002
}

// repel sets each point's force to Σ q² · (its offset from the other), and
// returns Σ q over all ordered pairs.
//
// Each leaf walks the tree once for all its points. Far cells act as one mass,
// whose field is taken to be linear across the leaf.
func (d *descent) repel() (total float64) {
	t := d.tree
	for l := range int32(len(t.cells)) {
		if !t.isLeaf(l) {
			continue
		}
		leaf := &t.cells[l]
		items := t.itemsOf(leaf)
		var far field
		var near [leafSize]Point
		for c := int32(0); int(c) < len(t.cells); {
			other := &t.cells[c]
			apart, reach := leaf.mean.minus(other.mean), leaf.radius+other.radius
			switch {
			// The constant lets tiny cells count as far, as the field is smooth at that scale.
			case reach*reach < opening*opening*(apart.square()+0.25):
				far.add(apart, float64(other.end-other.start))
				c = other.next
			case t.isLeaf(c):
				total += repelPairs(items, t.itemsOf(other), near[:])
				c++
			default:
				c++
			}
		}
		for i, it := range items {
			d.force[it.id] = near[i].plus(far.at(it.minus(leaf.mean)))
		}
		total += (far.sum - 1) * float64(len(items)) // each point also met itself, with q = 1
	}
	return total
}

// repelPairs adds the push of others to each item's force, and returns Σ q.
func repelPairs(items, others []item, force []Point) (total float64) {
	for i, it := range items {
		f := force[i]
		for _, other := range others {
			apart := it.minus(other.Point)
			q := 1 / (1 + apart.square())
			total += q
			f = f.plus(apart.times(q * q))
		}
		force[i] = f
	}
	return total
}

// A field is the repulsion at one position, with its derivatives.
type field struct {
	sum        float64 // Σ q
	force      Point
	xx, xy, yy float64
}

func (f *field) add(apart Point, mass float64) {
	q := 1 / (1 + apart.square())
	push := mass * q * q
	fade := -4 * push * q
	f.sum += mass * q
	f.force = f.force.plus(apart.times(push))
	f.xx += push + fade*apart.X*apart.X
	f.xy += fade * apart.X * apart.Y
	f.yy += push + fade*apart.Y*apart.Y
}

func (f *field) at(offset Point) Point {
	return f.force.plus(Point{f.xx*offset.X + f.xy*offset.Y, f.xy*offset.X + f.yy*offset.Y})
}
