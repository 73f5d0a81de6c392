package kernel

import "math"

//go:generate go run -C gen ./simplex -out ../simplex_amd64.s -pkg kernel

// The simplex kernels work on a float64 matrix, row after row. All versions round
// alike: none fuses a product with a sum, and a sum of squares is taken lane by
// lane and then folded in halves. In Go the conversions forbid the fusing.
//
// They do not check their arguments: every length called padded below must be a
// positive multiple of Lanes, and every index in range.

const (
	// Lanes is the number of float64 values in the widest vector.
	Lanes = 8
	// MaxKeyed is the longest slice that MostViolated and LeastRatio choose from.
	// They find a value and its index at once, by writing the index over the low
	// bits of the value.
	MaxKeyed = 1 << 16
	// Far stands for an absent bound. Unlike infinity it stays a number when keyed.
	Far = 0x1p200
)

// keyed returns x with index i written over its low bits.
func keyed(x float64, i int) float64 {
	return math.Float64frombits(math.Float64bits(x)&^(MaxKeyed-1) | uint64(i))
}

func keyIndex(key float64) int { return int(math.Float64bits(key) % MaxKeyed) }

// Block is the number of rows that Eliminate works on at once.
const Block = 4

// Eliminate makes several pivots in one pass over matrix, whose rows are a positive multiple of
// Block in number. For each k in turn, row i loses factors[k·len(norms)+i] times row k of
// pivots. Then norms[i] is set to its Norm with the weights live. There is at least one pivot,
// and all rows have the padded length of live.
func Eliminate(matrix, pivots, factors, live, norms []float64) {
	eliminate(matrix, pivots, factors, live, norms)
}

func eliminateGo(matrix, pivots, factors, live, norms []float64) {
	for i := range len(matrix) / len(live) {
		row := matrix[i*len(live):][:len(live)]
		subtractRowsGo(row, pivots, factors[i:], len(norms))
		norms[i] = normGo(row, live)
	}
}

// SubtractRows takes factors[k·stride] times row k of rows from x, for each k in turn. There is
// at least one row, and all have the padded length of x.
func SubtractRows(x, rows, factors []float64, stride int) { subtractRows(x, rows, factors, stride) }

func subtractRowsGo(x, rows, factors []float64, stride int) {
	for k := range len(rows) / len(x) {
		if a := factors[k*stride]; a != 0 {
			addMultipleGo(x, rows[k*len(x):], -a)
		}
	}
}

// Advance makes 0 of each entry a of column unless |a| > least. It then adds a·step to that
// entry's value, and a²·growth to its norm, which it keeps at floor or more. All three are padded.
func Advance(column, values, norms []float64, least, step, growth, floor float64) {
	advance(column, values, norms, least, step, growth, floor)
}

func advanceGo(column, values, norms []float64, least, step, growth, floor float64) {
	for i, a := range column {
		if !(math.Abs(a) > least) {
			a = 0
		}
		column[i] = a
		values[i] += float64(a * step)
		norms[i] = max(norms[i]+float64(float64(a*a)*growth), floor)
	}
}

// Norm returns the sum of the squares of weights[j]·row[j]. Both have the same padded length.
func Norm(row, weights []float64) float64 { return norm(row, weights) }

func normGo(row, weights []float64) float64 {
	var s [Lanes]float64
	for j := 0; j <= len(row)-Lanes; j += Lanes {
		x, w := (*[Lanes]float64)(row[j:]), (*[Lanes]float64)(weights[j:])
		for l := range Lanes {
			weighted := float64(x[l] * w[l])
			s[l] += float64(weighted * weighted)
		}
	}
	return ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]))
}

// AddMultiple adds a·x to sum. Both have the same padded length.
func AddMultiple(sum, x []float64, a float64) { addMultiple(sum, x, a) }

func addMultipleGo(sum, x []float64, a float64) {
	for j, y := range x[:len(sum)] {
		sum[j] += float64(a * y)
	}
}

// LeastRatio returns the j with sign·row[j] > least and the least cost[j] for each
// unit of that, or −1 if no such ratio is below Far. The costs are positive, and padded.
func LeastRatio(cost, row []float64, sign, least float64) int {
	if key := leastRatio(cost, row, sign, least); key < Far {
		return keyIndex(key)
	}
	return -1
}

func leastRatioGo(cost, row []float64, sign, least float64) float64 {
	best := float64(Far)
	for j, c := range cost {
		if rate := sign * row[j]; rate > least {
			if ratio := c / rate; ratio < Far {
				best = min(best, keyed(ratio, j))
			}
		}
	}
	return best
}

// Reprice sets cost[j] to cost[j] − step·row[j], or to floor if that is more.
// The costs are padded.
func Reprice(cost, row []float64, step, floor float64) { reprice(cost, row, step, floor) }

func repriceGo(cost, row []float64, step, floor float64) {
	for j, c := range cost {
		cost[j] = max(c-float64(step*row[j]), floor)
	}
}

// MostViolated returns the i for which values[i] lies further than least outside
// [lower[i], upper[i]], and the square of that distance over norms[i] + least is
// greatest, or −1 if there is none. The values are padded, and least is above 2^−100.
func MostViolated(values, lower, upper, norms []float64, least float64) int {
	if key := mostViolated(values, lower, upper, norms, least); key >= 0x1p-1000 {
		return keyIndex(key)
	}
	return -1
}

func mostViolatedGo(values, lower, upper, norms []float64, least float64) float64 {
	most := 0.0
	for i, v := range values {
		if by := max(lower[i]-v, v-upper[i]); by > least {
			most = max(most, keyed(by*by/(norms[i]+least), i))
		}
	}
	return most
}
