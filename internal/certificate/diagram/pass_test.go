package diagram_test

import (
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"crosscap/internal/certificate/diagram"
	"crosscap/internal/testkit/knottest"
)

func numbers(all ...int) (moves []byte) {
	for _, n := range all {
		moves = binary.AppendUvarint(moves, uint64(n))
	}
	return moves
}

func TestTheMovesOfAReductionLeadToItsDiagram(t *testing.T) {
	r, split := rand.New(rand.NewPCG(1, 2)), 0
	for i := range 200 {
		d := knottest.Scramble(r, knottest.Entangle(r, knottest.LinkBraid(r, 2+i%6, 3+i/8)), i%10)
		reduced, moves, err := d.Reduce()
		if err != nil {
			t.Fatal(err)
		}
		got, err := read(t, d).Moved(moves)
		if err != nil {
			t.Fatalf("%v: %v", d, err)
		}
		want := read(t, reduced)
		if !slices.Equal(got.Other, want.Other) || got.FreeLoops != want.FreeLoops || got.Parts != want.Parts || got.Components != want.Components {
			t.Fatalf("%v: got %+v, want %+v", d, got, want)
		}
		if got.Parts > 1 {
			split++
		}
	}
	if split < 20 {
		t.Errorf("only %d came apart", split)
	}
}

// bracket returns the coefficients of Kauffman's bracket, up to a sign and a power of A.
func bracket(d *diagram.Diagram) []int {
	n := d.Crossings()
	middle := 5*n + 2*d.FreeLoops
	sum := make([]int, 2*middle+1)
	for state := range 1 << n {
		power := middle
		for x := range n {
			power += 1 - 2*(state>>x&1)
		}
		circles := d.Curves(func(end int) int { return end ^ (1 + 2*(state>>(end/4)&1)) })
		for k, choose := 0, 1-2*(circles%2); k <= circles; k++ { // (−A² − A⁻²) for each circle
			sum[power+4*k-2*circles] += choose
			choose = choose * (circles - k) / (k + 1)
		}
	}
	for sum[0] == 0 {
		sum = sum[1:]
	}
	for sum[len(sum)-1] == 0 {
		sum = sum[:len(sum)-1]
	}
	for i := len(sum) - 1; i >= 0; i-- {
		if sum[0] < 0 {
			sum[i] = -sum[i]
		}
	}
	return sum
}

func TestNoMoveThatIsAcceptedChangesTheBracket(t *testing.T) {
	r, accepted := rand.New(rand.NewPCG(3, 4)), [3]int{}
	for i := range 60 {
		d := read(t, knottest.LinkBraid(r, 2+i%3, 3+i%5))
		want, n := bracket(d), d.Crossings()
		for range 1500 * min(n, 1) {
			first, arcs := r.IntN(4*n), r.IntN(3)
			move := []int{first, 1 + r.IntN(3), arcs}
			for k := range arcs {
				move = append(move, 4*(n+k)+r.IntN(4), r.IntN(4*(n+k)))
			}
			moved, err := d.Moved(numbers(move...))
			if err != nil {
				continue
			}
			accepted[arcs]++
			if !slices.Equal(bracket(moved), want) || moved.Curves(func(end int) int { return end ^ 2 }) != d.Components {
				t.Fatalf("the move %v changes the link %v", move, d.Other)
			}
		}
	}
	if slices.Min(accepted[:]) < 20 {
		t.Errorf("only %v moves were accepted, by the length of the route", accepted)
	}
}

func TestFalseMovesAreRefused(t *testing.T) {
	trefoil := read(t, knottest.MustParse("3_1"))
	kinked, _ := diagram.Read([][4]int{{1, 1, 2, 2}, {3, 3, 4, 4}}, 0)
	for _, c := range []struct {
		d      *diagram.Diagram
		moves  []int
		reason string
	}{
		{trefoil, []int{0, 1, 0}, "not planar"},
		{trefoil, []int{0, 3, 0}, "at one level"},
		{trefoil, []int{0, 0, 0}, "no crossing"},
		{trefoil, []int{0, 1}, "missing"},
		{trefoil, []int{12, 1, 0}, "out of range"},
		{trefoil, []int{0, 1, 1, 16, 1}, "out of range"},
		{trefoil, []int{0, 1, 1, 4, 1}, "in use"},
		{trefoil, []int{0, 1, 1, 13, 1}, "strand's level"},
		{trefoil, []int{0, 1, 1, 12, 2}, "may cross"},
		{trefoil, []int{0, 1, 1, 12, trefoil.Other[0]}, "may cross"},
		{kinked, []int{0, 1, 0, 0, 1, 0}, "move 2: end 0 does not begin"},
		{kinked, []int{0, 1, 0, 4, 1, 1, 0, 1}, "may cross"},
		{read(t, knottest.MustParseLink("braid:1 -1")), []int{0, 3, 0}, "out of range"},
	} {
		if _, err := c.d.Moved(numbers(c.moves...)); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%v: got %v, want %q", c.moves, err, c.reason)
		}
	}
}

func TestTooManyMovesAreRefused(t *testing.T) {
	d, _ := diagram.Read([][4]int{{1, 1, 2, 2}}, 0)
	if _, err := d.MovedWithin(numbers(0, 1, 0), 3); !errors.Is(err, diagram.ErrTooLarge) {
		t.Error(err)
	}
}
