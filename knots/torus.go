package knots

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"crosscap/internal/arith/integer"
)

// A torusName is T(p,q).
type torusName struct{ p, q int }

func torusOf(arguments string) summand {
	p, q, _ := strings.Cut(strings.ReplaceAll(arguments, ";", ","), ",")
	if !isShortNumber(strings.TrimPrefix(p, "-"), 9) || !isShortNumber(strings.TrimPrefix(q, "-"), 9) {
		return nil
	}
	return torusName{number(p), number(q)}
}

func (t torusName) String() string { return fmt.Sprintf("T(%d,%d)", t.p, t.q) }

// standard returns the right-handed form with p <= q.
func (t torusName) standard() torusName {
	return torusName{min(abs(t.p), abs(t.q)), max(abs(t.p), abs(t.q))}
}

func (t torusName) isLeftHanded() bool { return (t.p < 0) != (t.q < 0) }

// tabulatedTori are all the knots of at most 16 crossings, and the links with only one name in their table.
var tabulatedTori = map[torusName]string{
	{2, 3}: "3_1", {2, 5}: "5_1", {2, 7}: "7_1", {2, 9}: "9_1", {2, 11}: "11a_367", {2, 13}: "13a_4878", {2, 15}: "15a_85263",
	{3, 4}: "8_19", {3, 5}: "10_124", {3, 7}: "14n_21881", {3, 8}: "16n_783154", {4, 5}: "15n_41185",
	{2, 2}: "L2a1", {2, 4}: "L4a1", {2, 6}: "L6a3", {2, 8}: "L8a14", {2, 10}: "L10a118", {2, 12}: "L12a1400", {2, 14}: "L14a21812", {3, 3}: "L6n1",
}

func (t torusName) identity() identity {
	switch s := t.standard(); {
	case s.q == 0:
		return identity{}
	case s.p == 0:
		return unlink(s.q).identity()
	case s.p == 1:
		return identity{name: unknot}
	default:
		return identity{cmp.Or(tabulatedTori[s], s.String()), t.isLeftHanded(), integer.GCD(s.p, s.q) > 1}
	}
}

// knot returns the closure of (σ1 σ2 ... σp-1)^q on the fewer strands.
func (t torusName) knot(r reader) (Knot, error) {
	k := Knot{Diagram: &Diagram{}, Name: t.String()}
	strands, turns := t.standard().p, t.standard().q
	switch components := integer.GCD(strands, turns); {
	case components == 0:
		return Knot{}, errors.New("p and q cannot both be 0")
	case components > 1 && !r.links:
		return Knot{}, fmt.Errorf("%w, since %d and %d have a common factor", linkError(components), t.p, t.q)
	case strands == 0 && turns > 1:
		return unlink(turns).knot(r)
	case strands <= 1:
		return k, nil
	}
	if err := checkSize(int64(strands-1)*int64(turns), MaxCrossings); err != nil {
		return Knot{}, err
	}
	turn := make([]int, strands-1)
	for i := range turn {
		turn[i] = i + 1
	}
	if t.isLeftHanded() {
		turns = -turns
	}
	var err error
	k.Diagram, err = closeBraid(raise(turn, turns), strands)
	return k, err
}
