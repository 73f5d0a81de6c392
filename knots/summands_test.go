package knots_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscap/internal/testkit/knottest"
	"crosscap/internal/topology/group"
	"crosscap/knots"
)

func TestSummands(t *testing.T) {
	for text, want := range map[string]string{
		"0_1":                    "1 parts",
		"[Loop[1],Loop[2]]":      "2 parts",
		"braid:[1,1,1]":          "1 parts; [0 1 2] of [0] in 0, writhe 3",
		"braid:[1,1,1,-2,-2,-2]": "1 parts; [0 1 2] of [0] in 0, writhe 3; [3 4 5] of [0] in 0, writhe -3",
		"braid:[1,1,2,-3,-3]":    "1 parts; [0 1] of [0 1] in 0, writhe 2; [2] of [1] in 0, writhe 1; [3 4] of [1 2] in 0, writhe -2",
		"braid:[1,4,1,4,4]":      "3 parts; [0 2] of [0 1] in 0, writhe 2; [1 3 4] of [2] in 1, writhe 3",
		"DT:[(6,8),(2,10,4)]":    "1 parts; [0 1 2 3 4] of [0 1] in 0, writhe 1",
	} {
		summands, parts := knottest.MustParseLink(text).Summands()
		got := fmt.Sprint(parts, " parts")
		for _, s := range summands {
			got += fmt.Sprintf("; %v of %v in %d, writhe %d", s.Crossings, s.Components, s.Part, s.Diagram.Writhe())
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// The Alexander polynomial is multiplicative, and the signature additive.
func TestSummandsMakeUpTheKnot(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		d := knottest.Braid(r, 3+r.IntN(5), 8+r.IntN(10))
		summands, _ := d.Summands()
		fingerprint, signature := int64(1), 0
		for _, s := range summands {
			back, err := knots.FromPD(s.Diagram.PD())
			if err != nil || !slices.Equal(back.PD(), s.Diagram.PD()) {
				t.Fatalf("%v has the summand %v: %v", d, s.Diagram, err)
			}
			if again, _ := s.Diagram.Summands(); len(again) != 1 {
				t.Errorf("the summand %v has %d summands", s.Diagram, len(again))
			}
			fingerprint = fingerprint * int64(knottest.Fingerprint(s.Diagram)) % group.Prime
			signature += knottest.Signature(s.Diagram)
		}
		if fingerprint != int64(knottest.Fingerprint(d)) || signature != knottest.Signature(d) {
			t.Errorf("%v is not the sum of its summands", d)
		}
	}
}
