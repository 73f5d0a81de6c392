package pipeline

import (
	"math/rand/v2"
	"testing"

	"crosscap/internal/testkit/knottest"
	"crosscap/knots"
)

func TestOnlyDiagramsOfOneKnotShareAGaussCode(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 300 {
		d, other := knottest.Random(r, 3+i%6), knottest.Random(r, 3+i%6)
		for _, same := range []*knots.Diagram{knottest.Relabel(r, d), knottest.Relabel(r, d.Mirror())} {
			if !shareGaussCode(d.PD(), same.PD()) {
				t.Fatalf("%v is not found in %v", d, same)
			}
		}
		if shareGaussCode(d.PD(), other.PD()) && knottest.Fingerprint(d) != knottest.Fingerprint(other) {
			t.Fatalf("%v is taken for %v", d, other)
		}
	}
}
