package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"crosscap/complement"
	"crosscap/internal/topology/group"
	"crosscap/knots"
)

// maxComparedCrossings keeps the cubic cost of an Alexander polynomial small.
const maxComparedCrossings = 200

// compareName returns a note if the name is provably not that of the diagram or, if there
// is none, of the complement. The value is still theirs, but it must not be
// published under that name unawares: tables differ in their numbering. So a name that is
// known to be in SnapPy's gets a note too, where that differs.
func compareName(ctx context.Context, in input, m *complement.Complement, tables knots.Tables) string {
	defer survivePanic(new(error))
	if in.claimedName == "" {
		return ""
	}
	ctx, cancel := withGrace(ctx)
	defer cancel()
	name := in.claimedName
	ours, renumbered := knots.SnapPyName(name)
	if renumbered && in.namedBySnapPy {
		name = ours
	}
	note := whyNotNamed(ctx, in, m, name, tables)
	switch {
	case !renumbered:
		return note
	case in.namedBySnapPy && note == "":
		return fmt.Sprintf("%s is SnapPy's name for the knot %s", in.claimedName, ours)
	case !in.namedBySnapPy && note != "" && whyNotNamed(ctx, in, m, ours, tables) == "":
		return fmt.Sprintf("%s; it may be %s, which SnapPy calls %s", note, ours, in.claimedName)
	}
	return note
}

// whyNotNamed returns the reason why the input is not the knot of that name, if it finds one.
func whyNotNamed(ctx context.Context, in input, m *complement.Complement, name string, tables knots.Tables) string {
	named, err := tables.ParseAs(knots.Name, name)
	switch {
	case err != nil || named.Diagram.Crossings() > maxComparedCrossings:
		return ""
	case in.isLink():
		return fmt.Sprintf("this is not the knot %s: it has %d components", named.Name, in.components())
	case provablyDiffer(ctx, in.diagram, m, named.Diagram):
		return fmt.Sprintf("this is not the knot %s: their Alexander polynomials differ", named.Name)
	}
	return ""
}

// provablyDiffer compares the Alexander polynomial of d, or else of m, with another diagram's.
func provablyDiffer(ctx context.Context, d *knots.Diagram, m *complement.Complement, other *knots.Diagram) bool {
	if d == nil {
		return m != nil && errors.Is(m.CheckDiagram(ctx, other), complement.ErrMismatch)
	}
	ours, theirs := d.PD(), other.PD()
	if len(ours) > maxComparedCrossings || shareGaussCode(ours, theirs) {
		return false
	}
	a, errA := group.Wirtinger(ours).Alexander(ctx, 1)
	b, errB := group.Wirtinger(theirs).Alexander(ctx, 1)
	return errA == nil && errB == nil && a != b
}

// shareGaussCode reports whether two knots' diagrams have one Gauss code without signs, from
// any start and in either direction, or with over and under exchanged. They then differ at
// most by reflecting or reversing summands, and so have one Alexander polynomial.
func shareGaussCode(a, b [][4]int) bool {
	if len(a) != len(b) {
		return false
	}
	twice := strings.Repeat(chords(a, 1, 0), 2)
	return slices.ContainsFunc([]string{chords(b, 1, 0), chords(b, 1, 1), chords(b, -1, 0), chords(b, -1, 1)},
		func(word string) bool { return strings.Contains(twice, word) })
}

// chords has a letter for each passage in a direction, 1 or -1: twice the steps to the other
// passage of its crossing, plus its level, which is 0 or 1 and is given for an under-strand.
func chords(pd [][4]int, direction, underLevel int) string {
	n := 2 * len(pd)
	word := make([]rune, n)
	for _, x := range pd {
		under, over := x[0], x[1] // the arcs that lead to the crossing
		if x[1] == x[3]%n+1 {
			over = x[3]
		}
		under, over = (n+direction*under)%n, (n+direction*over)%n
		word[under] = rune((n+over-under)%n*2 + underLevel)
		word[over] = rune((n+under-over)%n*2 + 1 - underLevel)
	}
	return string(word)
}
