package knottest

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"crosscap/internal/arith/integer"
	"crosscap/internal/topology/group"
)

func Example() {
	r := rand.New(rand.NewPCG(1, 1))
	trefoil := MustParse("3_1")
	other := Relabel(r, Scramble(r, trefoil, 20))
	fmt.Println(other.Crossings() > 3, Fingerprint(other) == Fingerprint(trefoil))
	// Output: true true
}

func TestFingerprintOfTheTrefoilAndTheUnknot(t *testing.T) {
	const prime = group.Prime
	const x = 1234567 * 1234567 % prime
	_, inverse, _ := integer.Bezout[int64](x, prime)
	delta := (x - 1 + inverse) % prime
	if got, want := Fingerprint(MustParse("3_1")), int(delta*delta%prime); got != want {
		t.Errorf("trefoil: %d, want %d", got, want)
	}
	if got := Fingerprint(MustParse("0_1")); got != 1 {
		t.Errorf("unknot: %d, want 1", got)
	}
}

func TestMovesKeepTheKnot(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, name := range []string{"0_1", "3_1", "8_19", "10_161", "3_1#4_1"} {
		d := MustParse(name)
		for range 20 {
			if other := Relabel(r, Scramble(r, d, 30)); Fingerprint(other) != Fingerprint(d) {
				t.Fatalf("%s became %v", name, other)
			}
		}
	}
}

func TestRandomDiagrams(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for n := 4; n < 40; n++ {
		for _, got := range []int{Random(r, n).Crossings(), Braid(r, 4, n).Crossings()} {
			if got != n && got != n+1 {
				t.Errorf("asked for %d crossings, got %d", n, got)
			}
		}
		if d := Alternating(Random(r, n)); !d.IsAlternating() {
			t.Errorf("%v does not alternate", d)
		}
	}
}

func TestSignature(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for name, want := range map[string]int{"T(2,3)": -2, "mT(2,7)": 6, "4_1": 0, "T(3,4)": -6, "T(3,5)": -8, "P(-2,3,7)": -8, "3_1#m3_1": 0} {
		if got, moved := Signature(MustParse(name)), Signature(Scramble(r, MustParse(name), 12)); got != want || moved != want {
			t.Errorf("%s: %d, and %d after moves, want %d", name, got, moved, want)
		}
	}
}

func TestMovesKeepALink(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		d := LinkBraid(r, 2+r.IntN(5), 1+r.IntN(10))
		moved := Scramble(r, Entangle(r, d), 20)
		if !moved.IsConnected() || moved.Components() != d.Components() {
			t.Fatalf("%v became %v", d, moved)
		}
		if !Alternating(moved).IsAlternating() {
			t.Fatalf("%v was not made to alternate", moved)
		}
		if got, want := Determinant(moved), Determinant(d); got != want {
			t.Fatalf("%v has determinant %d, and %v has %d", d, want, moved, got)
		}
	}
	if got := Determinant(MustParseLink("DT:[(6,8),(2,10,4)]")); got != 8 {
		t.Errorf("the Whitehead link has determinant %d", got)
	}
}
