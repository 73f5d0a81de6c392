package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomReals returns numbers whose sums and products are rounded, and a few zeros.
func randomReals(r *rand.Rand, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = r.NormFloat64() * float64(r.IntN(4))
	}
	return xs
}

func TestSimplexKernelsMatchTheirTwinsToTheBit(t *testing.T) {
	atEveryLevel(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(3, 4))
		for trial := range 500 {
			n := Lanes * (1 + r.IntN(5))
			same := func(name string, got, want []float64) {
				for i := range want {
					if got[i] != want[i] {
						t.Fatalf("trial %d: %s gives %v at %d, its twin %v", trial, name, got[i], i, want[i])
					}
				}
			}

			count := 1 + r.IntN(5)
			matrix, pivots, factors := randomReals(r, n*Block*(1+r.IntN(n/Block))), randomReals(r, count*n), randomReals(r, count*n)
			row, weights := randomReals(r, n), randomReals(r, n)
			norms, wantNorms, wantMatrix := make([]float64, n), make([]float64, n), slices.Clone(matrix)
			Eliminate(matrix, pivots, factors, weights, norms)
			eliminateGo(wantMatrix, pivots, factors, weights, wantNorms)
			same("Eliminate", slices.Concat(matrix, norms), slices.Concat(wantMatrix, wantNorms))
			same("Norm", []float64{Norm(row, weights)}, []float64{normGo(row, weights)})

			SubtractRows(matrix[:n], pivots, factors, 3)
			subtractRowsGo(wantMatrix[:n], pivots, factors, 3)
			same("SubtractRows", matrix, wantMatrix)

			wantRow := slices.Clone(row)
			Advance(row, matrix[:n], norms, 0.25, 1.0/7, -1.0/3, 0.5)
			advanceGo(wantRow, wantMatrix[:n], wantNorms, 0.25, 1.0/7, -1.0/3, 0.5)
			same("Advance", slices.Concat(row, matrix, norms), slices.Concat(wantRow, wantMatrix, wantNorms))

			AddMultiple(matrix[:n], row, 1.0/3)
			addMultipleGo(wantMatrix[:n], row, 1.0/3)
			same("AddMultiple", matrix, wantMatrix)

			cost, sign := make([]float64, n), float64(1-2*r.IntN(2))
			for j := range cost {
				cost[j] = [...]float64{math.Inf(1), 1, r.Float64() + 1e-9}[r.IntN(3)]
				if trial%4 == 0 && r.IntN(n) > 0 {
					row[j] = sign * min(row[j], 0.25)
				}
			}
			same("LeastRatio", []float64{leastRatio(cost, row, sign, 0.25)}, []float64{leastRatioGo(cost, row, sign, 0.25)})
			wantCost := slices.Clone(cost)
			Reprice(cost, row, 1.0/777, 1e-9)
			repriceGo(wantCost, row, 1.0/777, 1e-9)
			same("Reprice", cost, wantCost)

			values, lower, upper := randomReals(r, n), make([]float64, n), make([]float64, n)
			for i := range values {
				lower[i], upper[i] = -Far, Far
				if r.IntN(n) < 3 {
					lower[i], upper[i] = -float64(r.IntN(3)), float64(r.IntN(3))
				}
			}
			want := -1
			if key := mostViolatedGo(values, lower, upper, norms, 0.25); key > 0 {
				want = keyIndex(key)
			}
			same("MostViolated", []float64{float64(MostViolated(values, lower, upper, norms, 0.25))}, []float64{float64(want)})
		}
	})
}
