package group

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
)

func present(generators int, relators ...[]Letter) *Presentation {
	p := new(Presentation)
	p.Reset(generators)
	for _, r := range relators {
		p.AddRelator(r...)
	}
	return p
}

// The trefoil's group, aba = bab.
var braid = []Letter{1, 2, 1, -2, -1, -2}

func Example() {
	// Killing a meridian of the trefoil kills its whole group.
	var p Presentation
	p.Reset(2)
	p.AddRelator(1, 2, 1, -2, -1, -2)
	p.AddRelator(1)
	fmt.Println(p.Eliminate(context.Background(), 0, rand.NewPCG(1, 1)))
	// Output: [{1 0} {0 1}] true <nil>
}

func TestGroupsThatAreNotTrivial(t *testing.T) {
	for name, test := range map[string]struct {
		p     *Presentation
		order string
	}{
		"trefoil":            {present(2, braid), "0"},
		"Z_2":                {present(2, []Letter{1, 2}, []Letter{1, -2}), "2"},
		"binary icosahedral": {present(3, []Letter{1, 2, -3}, []Letter{3, 3, -1, -1, -1}, []Letter{3, 3, -2, -2, -2, -2, -2}), "1"},
	} {
		if order := test.p.AbelianOrder().String(); order != test.order {
			t.Errorf("%s: the abelianisation has order %s, want %s", name, order, test.order)
		}
		if _, trivial, err := test.p.Eliminate(t.Context(), 0, rand.NewPCG(1, 1)); trivial || err != nil {
			t.Errorf("%s: trivial is %v (%v)", name, trivial, err)
		}
	}
}

func TestGivesUpOnWordsThatDouble(t *testing.T) {
	p := present(60, []Letter{1, 1, 1})
	for g := Letter(1); g < 60; g++ {
		p.AddRelator(g, g+1, g+1)
	}
	if _, trivial, err := p.Eliminate(t.Context(), 0, rand.NewPCG(1, 1)); trivial || err != nil {
		t.Errorf("trivial is %v (%v)", trivial, err)
	}
}

func TestAlexander(t *testing.T) {
	trace := (point + power(point, Prime-2, Prime)) % Prime // t + 1/t
	trefoil, figureEight := (trace+Prime-1)%Prime, (trace+Prime-3)%Prime
	for name, test := range map[string]struct {
		p        *Presentation
		meridian Letter
		want     uint64
	}{
		"unknot":               {present(1), 1, 1},
		"trefoil":              {present(2, braid), 2, trefoil},
		"trefoil as x^2 = y^3": {present(3, []Letter{1, 1, -3, -3, -3}, []Letter{2, 3, -1}), 2, trefoil},
		"figure-eight":         {present(2, []Letter{-1, 2, 1, -2, 1, 2, -1, -2, 1, -2}), 1, figureEight},
	} {
		if got, err := test.p.Alexander(t.Context(), test.meridian); err != nil || uint64(got) != test.want*test.want%Prime {
			t.Errorf("%s: got %d (%v), want the square of %d", name, got, err, test.want)
		}
	}
	for _, p := range []*Presentation{present(2), present(2, []Letter{1})} {
		if _, err := p.Alexander(t.Context(), 1); err == nil {
			t.Errorf("%v was taken for a knot group with a meridian", p)
		}
	}
}
