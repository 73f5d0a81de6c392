package planar

// Smooth returns the dart of the same crossing that a smoothing joins to d. The
// smoothing 'A' joins darts 0 to 1 and 2 to 3, and 'B' joins 0 to 3 and 1 to 2.
func Smooth(d int, smoothing byte) int {
	if smoothing == 'A' {
		return d ^ 1
	}
	return d ^ 3
}

// Circles returns the circles of a state, which has a smoothing for each
// crossing. A circle is the list of the darts by which it leaves crossings.
func (m Map) Circles(state string) [][]int {
	var circles [][]int
	darts := make([]int, 0, len(m)/2)
	seen := make([]bool, len(m))
	for start := range m {
		from := len(darts)
		for d := start; !seen[d]; d = Smooth(m[d], state[m[d]/4]) {
			seen[d], seen[m[d]] = true, true
			darts = append(darts, d)
		}
		if len(darts) > from {
			circles = append(circles, darts[from:len(darts):len(darts)])
		}
	}
	return circles
}

// IsOrientable reports whether the surface of a state is. It is just when the link can be
// directed so that the state is Seifert's: two darts that are joined then point opposite ways,
// as do the two ends of a strand through a crossing.
func (m Map) IsOrientable(state string) bool {
	_, ok := m.polarise(func(d int) bool { return d%4 == 0 || d%4 == Smooth(2, state[d/4]) })
	return ok
}

// Switches returns the crossings at which to exchange over and under, so that a planar
// diagram alternates. The first crossing of each part is not among them.
func (m Map) Switches() []bool {
	switched, _ := m.polarise(func(d int) bool { return d%2 == 1 })
	return switched
}

// polarise is given a mark on some of the darts of each crossing. It finds the crossings at
// which to mark the other darts instead, so that every arc is marked at just one end, and
// reports whether that can be done.
func (m Map) polarise(isMarked func(dart int) bool) (flipped []bool, ok bool) {
	flipped, seen := make([]bool, m.Crossings()), make([]bool, m.Crossings())
	var spread func(x int, flip bool) bool
	spread = func(x int, flip bool) bool {
		if seen[x] {
			return flipped[x] == flip
		}
		seen[x], flipped[x] = true, flip
		for d := 4 * x; d < 4*x+4; d++ {
			if !spread(m[d]/4, flip != (isMarked(d) == isMarked(m[d]))) {
				return false
			}
		}
		return true
	}
	for x := range flipped {
		if !seen[x] && !spread(x, false) {
			return nil, false
		}
	}
	return flipped, true
}

// SeifertState returns the state that follows the link's directions at every
// crossing. Reversing all its components does not change it.
func (w Walk) SeifertState() string {
	state := make([]byte, len(w.Positive))
	for x, positive := range w.Positive {
		state[x] = 'B'
		if positive {
			state[x] = 'A'
		}
	}
	return string(state)
}
