package plots

import (
	"math"
	"strconv"
)

// axis is a range of values, with marks.
type axis struct {
	label     string
	low, high float64
	isLog     bool
	ticks     []tick
}

type tick struct {
	value float64
	label string
}

// share returns how far along the axis a value is, from 0 to 1.
func (a axis) share(value float64) float64 {
	if a.isLog {
		return math.Log(value/a.low) / math.Log(a.high/a.low)
	}
	return (value - a.low) / (a.high - a.low)
}

// sizeAxis marks whole numbers of tetrahedra, of which sizes is a sorted list.
func sizeAxis(sizes []int) axis {
	const mostLabels = 25
	first, last := sizes[0], sizes[len(sizes)-1]
	a := axis{label: "tetrahedra", low: float64(first) - 0.6, high: float64(last) + 0.6}
	for size := first; size <= last; size += 1 + (last-first)/mostLabels {
		a.ticks = append(a.ticks, tick{float64(size), strconv.Itoa(size)})
	}
	return a
}

// logAxis widens a range of positive values to whole powers of ten, and marks them.
func logAxis(label string, least, most float64) axis {
	low := int(math.Floor(math.Log10(least)))
	high := max(low+1, int(math.Ceil(math.Log10(most))))
	a := axis{label: label, low: math.Pow10(low), high: math.Pow10(high), isLog: true}
	for power := low; power <= high; power++ {
		label := strconv.FormatFloat(math.Pow10(power), 'f', -1, 64)
		for comma := len(label) - 3; power > 0 && comma > 0; comma -= 3 {
			label = label[:comma] + "," + label[comma:]
		}
		a.ticks = append(a.ticks, tick{math.Pow10(power), label})
	}
	return a
}

// shareAxis marks the percentages, and ends at high.
func shareAxis(label string, high float64) axis {
	a := axis{label: label, high: high}
	for share := 0; share <= 100; share += 25 {
		a.ticks = append(a.ticks, tick{float64(share), strconv.Itoa(share) + "%"})
	}
	return a
}
