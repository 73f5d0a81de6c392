package diagram

import (
	"errors"
	"fmt"
)

// MaxCrossings is the size of the largest diagram that is read. It limits the free loops too.
const MaxCrossings = 2000

// ErrTooLarge means that a certificate is beyond the limits, and may be true or false.
var ErrTooLarge = errors.New("the diagram is too large to check")

// A Diagram is a planar diagram of a link.
//
// Crossing x has the ends 4x to 4x+3, anticlockwise. The even ones are on its under-strand.
type Diagram struct {
	Other []int // for each end, the other end of its arc

	FreeLoops  int // components with no crossing
	Components int // free loops included
	Parts      int // the connected parts of the picture, free loops included
}

// Read checks that pd is planar and uses each label from 1 to 2c twice. The free loops
// are components with no crossing. A knot has none: its empty code is the unknot.
func Read(pd [][4]int, freeLoops int) (*Diagram, error) {
	n := len(pd)
	if n > MaxCrossings || freeLoops > MaxCrossings {
		return nil, fmt.Errorf("%w: %d crossings and %d free loops, and the limit is %d", ErrTooLarge, n, freeLoops, MaxCrossings)
	}
	if freeLoops < 0 || n == 0 && freeLoops == 1 {
		return nil, fmt.Errorf("a diagram of %d crossings cannot state %d free loops", n, freeLoops)
	}
	if n == 0 {
		freeLoops = max(1, freeLoops)
	}

	d := &Diagram{Other: make([]int, 4*n), FreeLoops: freeLoops}
	firstEnd, uses := make([]int, 2*n+1), make([]int, 2*n+1)
	for end := range d.Other {
		arc := pd[end/4][end%4]
		if arc < 1 || arc > 2*n || uses[arc] == 2 {
			return nil, fmt.Errorf("crossing %d has the label %d, but each of 1 to %d must appear twice", end/4, arc, 2*n)
		}
		uses[arc]++
		if uses[arc] == 1 {
			firstEnd[arc] = end
		}
		d.Other[end], d.Other[firstEnd[arc]] = firstEnd[arc], end
	}

	parts, err := d.planarParts()
	if err != nil {
		return nil, err
	}
	d.Parts = parts + freeLoops
	d.Components = d.Curves(func(end int) int { return end ^ 2 })
	return d, nil
}

// planarParts counts the connected parts that have a crossing, and checks that they are planar. By
// Euler's formula each then has two more faces than crossings, and otherwise it has fewer.
func (d *Diagram) planarParts() (int, error) {
	parts := len(connected(d.Other))
	_, faces := d.faces()
	if want := d.Crossings() + 2*parts; faces != want {
		return 0, fmt.Errorf("the diagram is not planar: it has %d faces and needs %d", faces, want)
	}
	return parts, nil
}

// Crossings returns the number of crossings.
func (d *Diagram) Crossings() int { return len(d.Other) / 4 }

// Curves counts the closed curves that the arcs and free loops make, when the ends at each
// crossing are joined in pairs by through.
func (d *Diagram) Curves(through func(end int) int) int {
	_, walks := cycles(len(d.Other), func(end int) int { return d.Other[through(end)] })
	return walks/2 + d.FreeLoops // each is walked both ways
}

// turn returns the end that is k quarter turns anticlockwise from another.
func turn(end, k int) int { return end&^3 | (end+k)&3 }

// nextRoundFace leaves a crossing by an end, and returns the end by which the same face
// leaves the next crossing.
func (d *Diagram) nextRoundFace(end int) int { return turn(d.Other[end], 1) }

func (d *Diagram) faces() (faceOf []int, faces int) { return cycles(len(d.Other), d.nextRoundFace) }

// cycles numbers the cycles of a permutation of 0 to n-1, from 1 to count.
func cycles(n int, next func(int) int) (cycleOf []int, count int) {
	cycleOf = make([]int, n)
	for start := range n {
		if cycleOf[start] != 0 {
			continue
		}
		count++
		for i := start; cycleOf[i] == 0; i = next(i) {
			cycleOf[i] = count
		}
	}
	return cycleOf, count
}

// connected lists the crossings of each connected part, given the other end of each end.
func connected(other []int) (parts [][]int) {
	seen := make([]bool, len(other)/4)
	for start := range seen {
		if seen[start] {
			continue
		}
		seen[start] = true
		part := []int{start}
		for i := 0; i < len(part); i++ {
			for _, end := range other[4*part[i] : 4*part[i]+4] {
				if !seen[end/4] {
					seen[end/4] = true
					part = append(part, end/4)
				}
			}
		}
		parts = append(parts, part)
	}
	return parts
}
