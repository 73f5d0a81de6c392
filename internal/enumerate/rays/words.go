package rays

import (
	"math"
	"math/bits"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/integer"
	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
)

// wordTable is the table in machine words. No entry is the least W, so
// each has a magnitude, and the sum of two products of entries fits an int64. A
// method that would break this returns errOverflow.
//
// Dividing a row by its common factor costs more than making it, so that waits
// until the row is too large for the kernel.
type wordTable[W word] struct{ grid[W] }

// word is an entry. The kernels take the narrower, which nearly always suffices.
type word interface{ int16 | int32 }

// fits reports whether a magnitude is that of an entry.
func fits[W word](magnitude int64) bool { return int64(W(magnitude)) == magnitude }

func (t *wordTable[W]) appendSparse(entries []normal.Term) {
	row := t.appendZero()
	for _, entry := range entries {
		row[entry.Column] = W(entry.Coefficient) // at most mostCoefficient
	}
}

func (t *wordTable[W]) cancel(row int, source table, combinations []kernel.Combination, lane int) error {
	src := source.(*wordTable[W])
	// This loop has no branch to mispredict, so its cache misses overlap.
	for i := range combinations {
		c := &combinations[i]
		c.A, c.B = int32(src.from(int(c.Y))[lane]), int32(src.from(int(c.X))[lane])
	}
	for i := range combinations {
		c := &combinations[i]
		c.A, c.B = lowestTerms(max(c.A, -c.A), max(c.B, -c.B))
	}
	pages, narrow := any(src.pages).([][]int16)
	for len(combinations) > 0 {
		done := 0
		if narrow {
			done = kernel.CombineRows(any(t.from(row)).([]int16), t.lanes, pages, src.lanes, combinations)
		}
		if done == len(combinations) {
			break
		}
		c := combinations[done]
		if !combineLarge(t.row(row+done), int64(c.A), src.row(int(c.X)), int64(c.B), src.row(int(c.Y))) {
			return errOverflow
		}
		row, combinations = row+done+1, combinations[done+1:]
	}
	return nil
}

// combineLarge sets dst to ax + by over its common factor, if that fits.
func combineLarge[W word](dst []W, a int64, x []W, b int64, y []W) bool {
	var divisor int64
	for i := len(dst) - 1; i >= 0 && divisor != 1; i-- {
		divisor = integer.GCD(a*int64(x[i])+b*int64(y[i]), divisor)
	}
	var all int64
	for i := range dst {
		sum := a*int64(x[i]) + b*int64(y[i])
		if divisor > 1 {
			sum /= divisor
		}
		dst[i] = W(sum)
		all |= max(sum, -sum)
	}
	return fits[W](all)
}

// smallRatios holds a:b in lowest terms at [a][b]. It takes 0:0 to 1:0, which
// copies a row. It saves about 2% of a long enumeration.
var smallRatios = func() (ratios [64][64][2]uint8) {
	for divisor := 1; divisor < 64; divisor++ { // the greatest writes last
		for a := 0; a*divisor < 64; a++ {
			for b := 0; b*divisor < 64; b++ {
				ratios[a*divisor][b*divisor] = [2]uint8{uint8(a), uint8(b)}
			}
		}
	}
	ratios[0][0] = [2]uint8{1, 0}
	return ratios
}()

func lowestTerms(a, b int32) (int32, int32) {
	if a|b < 64 {
		ratio := smallRatios[a&63][b&63]
		return int32(ratio[0]), int32(ratio[1])
	}
	divisor := integer.GCD(a, b)
	return a / divisor, b / divisor
}

func (t *wordTable[W]) lift(source table, c *cone, from, to, tets, octagonal int, arcs []normal.Arc) error {
	src, quads := source.(*wordTable[W]), make([]int64, 3*tets)
	types := make([]int32, tets)
	for ray := from; ray < to; ray++ {
		src.reduce(ray)
		counts := src.row(ray)[:tets]
		c.quadsOf(ray, types)
		clear(quads)
		for tet, count := range counts {
			quads[types[tet]] = int64(count)
		}
		if octagonal >= 0 {
			q := quads[3*octagonal:]
			q[0], q[1], q[2] = q[1]+q[2], q[0]+q[2], q[0]+q[1]
		}
		row := t.row(ray)
		clear(row)
		copy(row[triangleLanes(tets):], counts)
		var all int64
		for _, arc := range arcs {
			count := int64(row[arc.From]) + quads[arc.FromQuad] - quads[arc.ToQuad]
			row[arc.To] = W(count)
			all |= max(count, -count)
		}
		if !fits[W](all) {
			return errOverflow
		}
	}
	return nil
}

func (t *wordTable[W]) signsOfLane(lane, from, to int, positive, negative bitmap.Set) {
	for first := from; first < to; first += 64 {
		var column [64]int16
		entries := t.from(first)[lane:]
		for i := range min(64, to-first) {
			column[i] = sameSign(entries[i*t.lanes])
		}
		positive[first/64], negative[first/64] = kernel.SignBits(column[:])
	}
}

func (t *wordTable[W]) signsOfRows(row, fromLane, toLane int, positive, negative []uint64) {
	entries, narrow := any(t.from(row)).([]int16)
	var signs [64]int16
	for i := range positive {
		lanes := signs[:toLane-fromLane]
		if narrow {
			lanes = entries[i*t.lanes:][fromLane:toLane]
		} else {
			for k, x := range t.row(row + i)[fromLane:toLane] {
				lanes[k] = sameSign(x)
			}
		}
		positive[i], negative[i] = kernel.SignBits(lanes)
	}
}

func sameSign[W word](x W) int16 { return int16(max(-1, min(1, x))) }

func (t *wordTable[W]) reduce(i int) int {
	row := t.row(i)
	var all W
	least := uint32(math.MaxUint32) // one less than the least positive entry
	for _, x := range row {
		all |= x
		least = min(least, uint32(x-1))
	}
	divisor := W(least + 1)
	for k := len(row) - 1; k >= 0 && divisor > 1; k-- {
		divisor = integer.GCD(row[k], divisor)
	}
	if divisor > 1 {
		all = 0
		for k := range row {
			row[k] /= divisor
			all |= row[k]
		}
	}
	return bits.Len32(uint32(all))
}

func (t *wordTable[W]) store(row int, columns []int32, vector normal.Entries) {
	normal.Scatter(vector, columns, t.row(row))
}
