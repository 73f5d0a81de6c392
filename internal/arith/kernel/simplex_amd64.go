//go:build !purego

package kernel

//go:noescape
func eliminateAVX2(matrix, pivots, factors, live, norms []float64)

//go:noescape
func eliminateAVX512(matrix, pivots, factors, live, norms []float64)

func eliminate(matrix, pivots, factors, live, norms []float64) {
	switch level {
	case AVX512:
		eliminateAVX512(matrix, pivots, factors, live, norms)
	case AVX2:
		eliminateAVX2(matrix, pivots, factors, live, norms)
	default:
		eliminateGo(matrix, pivots, factors, live, norms)
	}
}

//go:noescape
func subtractRowsAVX2(x, rows, factors []float64, stride int)

//go:noescape
func subtractRowsAVX512(x, rows, factors []float64, stride int)

func subtractRows(x, rows, factors []float64, stride int) {
	switch level {
	case AVX512:
		subtractRowsAVX512(x, rows, factors, stride)
	case AVX2:
		subtractRowsAVX2(x, rows, factors, stride)
	default:
		subtractRowsGo(x, rows, factors, stride)
	}
}

//go:noescape
func advanceAVX2(column, values, norms []float64, least, step, growth, floor float64)

//go:noescape
func advanceAVX512(column, values, norms []float64, least, step, growth, floor float64)

func advance(column, values, norms []float64, least, step, growth, floor float64) {
	switch level {
	case AVX512:
		advanceAVX512(column, values, norms, least, step, growth, floor)
	case AVX2:
		advanceAVX2(column, values, norms, least, step, growth, floor)
	default:
		advanceGo(column, values, norms, least, step, growth, floor)
	}
}

//go:noescape
func normAVX2(row, weights []float64) float64

//go:noescape
func normAVX512(row, weights []float64) float64

func norm(row, weights []float64) float64 {
	switch level {
	case AVX512:
		return normAVX512(row, weights)
	case AVX2:
		return normAVX2(row, weights)
	default:
		return normGo(row, weights)
	}
}

//go:noescape
func addMultipleAVX2(sum, x []float64, a float64)

//go:noescape
func addMultipleAVX512(sum, x []float64, a float64)

func addMultiple(sum, x []float64, a float64) {
	switch level {
	case AVX512:
		addMultipleAVX512(sum, x, a)
	case AVX2:
		addMultipleAVX2(sum, x, a)
	default:
		addMultipleGo(sum, x, a)
	}
}

//go:noescape
func leastRatioAVX2(cost, row []float64, sign, least float64) float64

//go:noescape
func leastRatioAVX512(cost, row []float64, sign, least float64) float64

func leastRatio(cost, row []float64, sign, least float64) float64 {
	switch level {
	case AVX512:
		return leastRatioAVX512(cost, row, sign, least)
	case AVX2:
		return leastRatioAVX2(cost, row, sign, least)
	default:
		return leastRatioGo(cost, row, sign, least)
	}
}

//go:noescape
func repriceAVX2(cost, row []float64, step, floor float64)

//go:noescape
func repriceAVX512(cost, row []float64, step, floor float64)

func reprice(cost, row []float64, step, floor float64) {
	switch level {
	case AVX512:
		repriceAVX512(cost, row, step, floor)
	case AVX2:
		repriceAVX2(cost, row, step, floor)
	default:
		repriceGo(cost, row, step, floor)
	}
}

//go:noescape
func mostViolatedAVX2(values, lower, upper, norms []float64, least float64) float64

//go:noescape
func mostViolatedAVX512(values, lower, upper, norms []float64, least float64) float64

func mostViolated(values, lower, upper, norms []float64, least float64) float64 {
	switch level {
	case AVX512:
		return mostViolatedAVX512(values, lower, upper, norms, least)
	case AVX2:
		return mostViolatedAVX2(values, lower, upper, norms, least)
	default:
		return mostViolatedGo(values, lower, upper, norms, least)
	}
}
