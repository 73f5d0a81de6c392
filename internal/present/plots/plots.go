package plots

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"crosscap/internal/census"
)

// Figure is a plot, with a name for its file.
type Figure struct {
	Name string
	SVG  []byte
}

// Census returns the figures for which the rows have data.
func Census(rows []census.Row) []Figure {
	return slices.DeleteFunc([]Figure{
		{"census-output.svg", outputSize(rows)},
		{"census-times.svg", primalAgainstDual(rows)},
		{"census-steps.svg", stepShares(rows)},
	}, func(f Figure) bool { return f.SVG == nil })
}

// bySize groups the rows that pass a test, and returns the sizes in order.
func bySize(rows []census.Row, keep func(census.Row) bool) (sizes []int, groups map[int][]census.Row, total int) {
	groups = map[int][]census.Row{}
	for _, row := range rows {
		if keep(row) {
			groups[row.Tetrahedra] = append(groups[row.Tetrahedra], row)
			total++
		}
	}
	return slices.Sorted(maps.Keys(groups)), groups, total
}

// outputSize draws each count's median and range against the number of tetrahedra.
func outputSize(rows []census.Row) []byte {
	sizes, groups, total := bySize(rows, func(r census.Row) bool { return r.Fundamental > 0 })
	if total == 0 {
		return nil
	}
	least, most := math.MaxInt, 0
	for _, row := range rows {
		for _, count := range []int{row.Fundamental, row.Vertices, row.MaximalFaces} {
			if row.Fundamental > 0 && count > 0 {
				least, most = min(least, count), max(most, count)
			}
		}
	}
	c := newChart(fmt.Sprintf("Output size for %d triangulations: median and range", total),
		sizeAxis(sizes), logAxis("count", float64(least), float64(most)))
	for i, series := range []struct {
		name, colour string
		shape        glyph
		count        func(census.Row) int
	}{
		{"fundamental surfaces", blue, circle, func(r census.Row) int { return r.Fundamental }},
		{"vertex surfaces", orange, square, func(r census.Row) int { return r.Vertices }},
		{"maximal faces", green, triangle, func(r census.Row) int { return r.MaximalFaces }},
	} {
		drawn := false
		for _, size := range sizes {
			var counts []float64
			for _, row := range groups[size] {
				if count := series.count(row); count > 0 {
					counts = append(counts, float64(count))
				}
			}
			slices.Sort(counts)
			if len(counts) > 0 {
				x := float64(size) + 0.2*float64(i-1)
				c.line(series.colour, "none", x, counts[0], x, counts[len(counts)-1])
				c.mark(series.colour, series.shape, x, counts[len(counts)/2])
				drawn = true
			}
		}
		if drawn {
			c.name(series.colour, series.shape, series.name)
		}
	}
	return c.finish()
}

// primalAgainstDual draws a dot for each triangulation that both algorithms
// finished, but leaves out those that another dot would all but hide.
func primalAgainstDual(rows []census.Row) []byte {
	seconds := func(d time.Duration) float64 { return max(d, time.Microsecond).Seconds() }
	const dotsPerDecade = 12
	var xs, ys []float64
	taken, total := map[[2]int]bool{}, 0
	for _, row := range rows {
		if row.PrimalTime == census.Unknown || row.DualTime == census.Unknown {
			continue
		}
		total++
		x, y := seconds(row.PrimalTime), seconds(row.DualTime)
		if cell := [2]int{int(2 * dotsPerDecade * math.Log10(x)), int(dotsPerDecade * math.Log10(y))}; !taken[cell] {
			taken[cell], xs, ys = true, append(xs, x), append(ys, y)
		}
	}
	if total == 0 {
		return nil
	}
	x := logAxis("primal algorithm (seconds)", slices.Min(xs), slices.Max(xs))
	y := logAxis("dual algorithm (seconds)", min(slices.Min(xs), slices.Min(ys)), max(slices.Max(xs), slices.Max(ys)))
	c := newChart(fmt.Sprintf("Running time on the %d triangulations that both finished", total), x, y)
	for i := range xs {
		c.mark(blue, dot, xs[i], ys[i])
	}
	c.line(grey, "4 3", x.low, x.low, min(x.high, y.high), min(x.high, y.high))
	c.name(grey, dashes, "equal times")
	return c.finish()
}

// stepShares draws, for each size, the mean share of each step in the primal time.
func stepShares(rows []census.Row) []byte {
	sizes, groups, total := bySize(rows, func(r census.Row) bool {
		return r.PrimalTime > 0 && min(r.VertexTime, r.FaceTime, r.HilbertTime) >= 0
	})
	if total == 0 {
		return nil
	}
	shares := shareAxis("share of the time", 122) // with room for the legend
	c := newChart("Mean share of each step in the primal algorithm's time", sizeAxis(sizes), shares)
	floor := make([]float64, len(sizes))
	for _, step := range []struct {
		name, colour string
		time         func(census.Row) time.Duration
	}{
		{"vertex surfaces", orange, func(r census.Row) time.Duration { return r.VertexTime }},
		{"maximal faces", green, func(r census.Row) time.Duration { return r.FaceTime }},
		{"Hilbert bases", blue, func(r census.Row) time.Duration { return r.HilbertTime }},
	} {
		for i, size := range sizes {
			low := floor[i]
			for _, row := range groups[size] {
				floor[i] += 100 * step.time(row).Seconds() / row.PrimalTime.Seconds() / float64(len(groups[size]))
			}
			c.box(step.colour, float64(size)-0.4, low, float64(size)+0.4, floor[i])
		}
		c.name(step.colour, swatch, step.name)
	}
	return c.finish()
}
