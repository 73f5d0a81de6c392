//go:build !amd64 || purego

package kernel

func eliminate(matrix, pivots, factors, live, norms []float64) {
	eliminateGo(matrix, pivots, factors, live, norms)
}

func subtractRows(x, rows, factors []float64, stride int) {
	subtractRowsGo(x, rows, factors, stride)
}

func advance(column, values, norms []float64, least, step, growth, floor float64) {
	advanceGo(column, values, norms, least, step, growth, floor)
}

func norm(row, weights []float64) float64 {
	return normGo(row, weights)
}

func addMultiple(sum, x []float64, a float64) {
	addMultipleGo(sum, x, a)
}

func leastRatio(cost, row []float64, sign, least float64) float64 {
	return leastRatioGo(cost, row, sign, least)
}

func reprice(cost, row []float64, step, floor float64) {
	repriceGo(cost, row, step, floor)
}

func mostViolated(values, lower, upper, norms []float64, least float64) float64 {
	return mostViolatedGo(values, lower, upper, norms, least)
}
