package hilbert

import (
	"math/big"
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/enumerate/normal"
)

// wide is the arithmetic of big integers, for the cells that narrow cannot hold.
// It is also the plain statement of what narrow computes.
type wide struct {
	rays   *rayTable
	rows   map[int32][]*big.Int // the rays of the present cell that have been read
	points []*widePoint

	// The known points, in one coordinate of each facet. Those that fit are in a set,
	// as a face that needs big integers for its fractions may have millions of small points.
	compared []int
	small    pointSet
	large    [][]*big.Int
	bound    []int32
	places   []place // of each known point
}

type widePoint struct {
	numerator, floor []*big.Int
	denominator      *big.Int
	fractional       bitmap.Set

	// The aim: λ = offset / (denominator × height).
	ray            []*big.Int
	offset, height *big.Int
}

type place struct {
	index   int // among the small known points, or the large
	isLarge bool
}

func newWide(rays *rayTable) *wide {
	origin := slices.Repeat([]*big.Int{new(big.Int)}, rays.vectors.Columns())
	return &wide{
		rays: rays, rows: map[int32][]*big.Int{},
		points: []*widePoint{{numerator: origin, floor: origin, denominator: big.NewInt(1), fractional: make(bitmap.Set, rays.words)}},
	}
}

func (a *wide) row(ray int32) []*big.Int {
	if a.rows[ray] == nil {
		a.rows[ray] = a.rays.vectors.BigRow(int(ray))
	}
	return a.rows[ray]
}

func (a *wide) height(ray int32, class bitmap.Set) int64 {
	row, g := a.row(ray), new(big.Int)
	for j := range class.All {
		g.GCD(nil, nil, g, row[j])
	}
	if !g.IsInt64() {
		return maxHeight
	}
	return min(g.Int64(), maxHeight)
}

func (a *wide) begin(f *face) {
	a.compared, a.large, a.places, a.bound = nil, nil, nil, make([]int32, f.facets)
	a.small.reset(f.facets)
	for k := range f.facets {
		a.compared = append(a.compared, f.class(k).First())
	}
	for _, ray := range f.rays {
		a.learn(a.row(ray))
	}
}

func (a *wide) learn(vector []*big.Int) {
	short := make([]*big.Int, len(a.compared))
	for k, j := range a.compared {
		short[k] = vector[j]
	}
	if a.setBound(short) {
		a.small.add(a.bound)
		a.places = append(a.places, place{a.small.size - 1, false})
		return
	}
	a.large = append(a.large, short)
	a.places = append(a.places, place{len(a.large) - 1, true})
}

// setBound makes a.bound as near to a point as it can be, and reports whether it is equal.
func (a *wide) setBound(point []*big.Int) (fits bool) {
	fits = true
	for k, x := range point {
		if x.IsInt64() && x.Int64() < absent {
			a.bound[k] = int32(x.Int64())
		} else {
			a.bound[k], fits = absent-1, false
		}
	}
	return fits
}

// anyAtMost looks among the small points, and the large ones from some index on.
func (a *wide) anyAtMost(bound []*big.Int, from int) bool {
	a.setBound(bound)
	return a.small.size > 0 && a.small.anyAtMost(a.bound) || slices.ContainsFunc(a.large[from:], func(point []*big.Int) bool {
		return slices.EqualFunc(point, bound, func(x, b *big.Int) bool { return x.Cmp(b) <= 0 })
	})
}

func (a *wide) aim(p int, ray int32, class bitmap.Set, _ int64) {
	from := a.points[p]
	from.ray, from.offset, from.height = a.row(ray), new(big.Int), new(big.Int)
	var s, t big.Int
	for j := range class.All {
		from.height = new(big.Int).GCD(&s, &t, from.height, from.ray[j])
		from.offset.Sub(s.Mul(&s, from.offset), t.Mul(&t, from.numerator[j]))
		from.offset.Mod(from.offset, from.denominator)
	}
}

func (a *wide) advance(p int, k int64) error {
	from := a.points[p]
	times := big.NewInt(k)
	times.Add(times.Mul(times, from.denominator), from.offset)
	to := &widePoint{denominator: new(big.Int).Mul(from.denominator, from.height), fractional: make(bitmap.Set, a.rays.words)}
	var rest big.Int
	for j, entry := range from.ray {
		x := new(big.Int).Mul(from.numerator[j], from.height)
		x.Add(x, rest.Mul(times, entry))
		floor, _ := new(big.Int).QuoRem(x, to.denominator, &rest)
		if rest.Sign() != 0 {
			to.fractional.Add(j)
		}
		to.numerator, to.floor = append(to.numerator, x), append(to.floor, floor)
	}
	a.points = append(a.points[:p+1], to)
	return nil
}

func (a *wide) fractional(p int) bitmap.Set { return a.points[p].fractional }

func (a *wide) isPositive(p int, coordinates bitmap.Set) bool {
	for j := range coordinates.All {
		if a.points[p].numerator[j].Sign() == 0 {
			return false
		}
	}
	return true
}

func (a *wide) compareWeight(p int, columns []int) int {
	var sum big.Int
	for _, j := range columns {
		sum.Add(&sum, a.points[p].numerator[j])
	}
	return sum.Cmp(a.points[p].denominator)
}

func (a *wide) dominates(p int, strict bitmap.Set) bool {
	point, bound := a.points[p], make([]*big.Int, len(a.compared))
	for k, j := range a.compared {
		bound[k] = point.floor[j]
		if point.fractional.Has(j) || strict.Has(j) {
			bound[k] = new(big.Int).Add(bound[k], big.NewInt(1))
		}
	}
	return a.anyAtMost(bound, 0)
}

func (a *wide) record(p int) int {
	a.learn(a.points[p].floor)
	return len(a.places) - 1
}

func (a *wide) isReducible(known int) bool {
	at := a.places[known]
	if at.isLarge {
		return a.anyAtMost(a.large[at.index], at.index+1)
	}
	return a.small.isReducible(at.index, a.bound)
}

func (a *wide) appendPoint(to *normal.Vectors, p int) { to.AppendBig(a.points[p].floor) }
