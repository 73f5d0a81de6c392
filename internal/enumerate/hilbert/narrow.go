package hilbert

import (
	"cmp"
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/integer"
	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
)

// narrow is the arithmetic of the vector kernels, for rays with entries below
// 2^16. Each point carries a bound on its numerators, from which advance sees an
// overflow before it happens.
type narrow struct {
	rays   *rayTable
	points []*narrowPoint

	face     *face
	compared []int   // a coordinate of each facet; empty until first needed
	bound    []int32 // what dominates last compared with
	known    pointSet
}

type narrowPoint struct {
	kernel.MixedPoint
	denominator int64 // below 2^31
	largest     int64 // at least every numerator, and below 2^31

	// The aim: λ = offset / (denominator × height).
	ray            int32
	offset, height int64
}

func newNarrow(rays *rayTable) *narrow {
	a := &narrow{rays: rays}
	a.addPoint()
	return a
}

func (a *narrow) addPoint() {
	a.points = append(a.points, &narrowPoint{denominator: 1, MixedPoint: kernel.MixedPoint{
		Numerator:  make([]int32, a.rays.stride),
		Floor:      make([]int32, a.rays.stride),
		Fractional: make([]uint64, a.rays.words),
	}})
}

func (a *narrow) height(ray int32, class bitmap.Set) int64 {
	row := a.rays.row(ray)
	var g int32
	for j := range class.All {
		if x := int32(row[j]); x != g {
			g = integer.GCD(x, g)
			if g == 1 {
				break
			}
		}
	}
	return int64(g)
}

func (a *narrow) begin(f *face) { a.face, a.compared = f, a.compared[:0] }

// learnRays does the work that begin puts off, as most cells never need it.
func (a *narrow) learnRays() {
	for k := range a.face.facets {
		a.compared = append(a.compared, a.face.class(k).First())
	}
	a.bound = slices.Grow(a.bound[:0], len(a.compared))[:len(a.compared)]
	a.known.reset(len(a.compared))
	for _, ray := range a.face.rays {
		row := a.rays.row(ray)
		for k, j := range a.compared {
			a.bound[k] = int32(row[j])
		}
		a.known.add(a.bound)
	}
}

// cancel puts a point in lowest terms, and makes its bound exact. The denominator is
// otherwise the product of the heights on the way, which is often far more than it needs.
func (x *narrowPoint) cancel() {
	g := int32(x.denominator)
	for j := 0; j < len(x.Numerator) && g > 1; j++ {
		g = integer.GCD(x.Numerator[j], g)
	}
	x.denominator, x.largest = x.denominator/int64(g), 0
	for j := range x.Numerator {
		x.Numerator[j] /= g
		x.largest = max(x.largest, int64(x.Numerator[j]))
	}
}

// aim combines the congruences λ×ray[j] ≡ -p[j] (mod 1) into one for λ×height.
func (a *narrow) aim(p int, ray int32, class bitmap.Set, height int64) {
	from, row := a.points[p], a.rays.row(ray)
	from.ray, from.height, from.offset = ray, height, 0
	if height*(from.largest+from.denominator*int64(a.rays.largest[ray])) >= absent-1 {
		from.cancel()
	}
	if !class.Meets(from.Fractional) {
		return
	}
	var g int32
	var sum int64 // reduced below 2^31, then multiplied by less than 2^16
	for j := range class.All {
		if x := int32(row[j]); int64(x) == height {
			sum = int64(from.Numerator[j] % int32(from.denominator))
			break
		} else if g == 0 || x%g != 0 {
			var s, t int32
			g, s, t = integer.Bezout(g, x)
			sum = (int64(s)*sum + int64(t)*int64(from.Numerator[j])) % from.denominator
			if int64(g) == height {
				break
			}
		}
	}
	from.offset = -sum
	if sum > 0 {
		from.offset += from.denominator
	}
}

func (a *narrow) advance(p int, k int64) error {
	if p+1 == len(a.points) {
		a.addPoint()
	}
	from, to := a.points[p], a.points[p+1]
	// Heights and entries are below 2^16, so none of this leaves an int64.
	scale, times := from.height, from.offset+k*from.denominator
	to.denominator = from.denominator * scale
	if to.denominator >= absent {
		return errOverflow
	}
	to.largest = scale*from.largest + times*int64(a.rays.largest[from.ray])
	if to.largest >= absent-1 {
		return errOverflow
	}
	kernel.AlongRay(&to.MixedPoint, from.Numerator, int32(scale), a.rays.row(from.ray), int32(times),
		kernel.NewDivisor(int32(to.denominator)))
	return nil
}

func (a *narrow) fractional(p int) bitmap.Set { return a.points[p].Fractional }

func (a *narrow) isPositive(p int, coordinates bitmap.Set) bool {
	for j := range coordinates.All {
		if a.points[p].Numerator[j] == 0 {
			return false
		}
	}
	return true
}

func (a *narrow) compareWeight(p int, columns []int) int {
	var sum int64
	for _, j := range columns {
		sum += int64(a.points[p].Numerator[j])
	}
	return cmp.Compare(sum, a.points[p].denominator)
}

func (a *narrow) dominates(p int, strict bitmap.Set) bool {
	if len(a.compared) == 0 {
		a.learnRays()
	}
	point := a.points[p]
	for k, j := range a.compared {
		a.bound[k] = point.Floor[j] + int32((point.Fractional[j>>6]|strict[j>>6])>>(j&63)&1)
	}
	if a.known.grade >= 0 && bitmap.Set(point.Fractional).IsEmpty() && strict.IsEmpty() { // a candidate
		return a.known.reduces(a.bound)
	}
	return a.known.anyAtMost(a.bound)
}

func (a *narrow) record(int) int {
	a.known.add(a.bound)
	return a.known.size - 1
}

func (a *narrow) isReducible(known int) bool { return a.known.isReducible(known, a.bound) }

func (a *narrow) appendPoint(to *normal.Vectors, p int) {
	normal.Append(to, a.points[p].Floor[:to.Columns()])
}
