package plots

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// A Bar counts the alternating knots of one crossing number, or the others, by
// crosscap number.
type Bar struct {
	Crossings   int
	Alternating bool
	ByValue     map[int]int
}

// valueColours run from dark to light as the crosscap number grows from 1.
var valueColours = []string{"#3b1f6b", "#3d4a96", "#2f74a8", "#2a9d9f", "#54bd83", "#9bd15f", "#d9dc55", "#fbe9a0"}

// Distribution draws each value's share of the bars, of which there must be some,
// in the order of their crossing numbers.
func Distribution(bars []Bar) []byte {
	var crossings []int
	for _, bar := range bars {
		crossings = append(crossings, bar.Crossings)
	}
	x := sizeAxis(crossings)
	x.label = "crossings; the left bar is the alternating knots, and the right one the others"
	c := newChart("The crosscap numbers of the prime knots", x, shareAxis("share of the knots", 100))
	for _, bar := range bars {
		c.stack(bar)
	}
	return c.finish()
}

// stack draws one bar, with the value written on each piece that has room for it.
func (c *chart) stack(bar Bar) {
	const barWidth, leastLabelled, lastDark = 0.4, 3.5, 4
	left := float64(bar.Crossings) + 0.01
	if bar.Alternating {
		left -= barWidth + 0.02
	}
	total, low := 0, 0.0
	for _, count := range bar.ByValue {
		total += count
	}
	for _, value := range slices.Sorted(maps.Keys(bar.ByValue)) {
		share := 100 * float64(bar.ByValue[value]) / float64(total)
		c.box(valueColours[min(value, len(valueColours))-1], left, low, left+barWidth, low+share)
		if across, down := c.place(left+barWidth/2, low+share/2); share >= leastLabelled {
			ink := "black"
			if value <= lastDark {
				ink = "white"
			}
			fmt.Fprintf(&c.svg, `<g fill="%s">`, ink)
			c.text(across, down+3.2, 9, "middle", strconv.Itoa(value))
			c.svg.WriteString("</g>\n")
		}
		low += share
	}
}
