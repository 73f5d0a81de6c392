package certificate

import (
	"errors"
	"fmt"
	"slices"

	"crosscap/internal/certificate/diagram"
)

// A spanning surface can be compressed off the sphere of a connected sum or a split union,
// and is none the worse for it (docs/mathematics/sums.md). So the unoriented genera of the
// summands add up, with 1 more for each split union. The crosscap number is that total if
// some summand has a non-orientable surface of least genus, and 1 more if none has.

// A summand is what the certificate of one has proved.
type summand struct {
	Claim
	diagram *diagram.Diagram
	used    bool
}

// A piece may hide a splitting, and so be a sum in its turn.
const maxNesting = 8

// nesting returns how deep sums lie in one another.
func (c *Certificate) nesting() int {
	if c.Sum == nil {
		return 0
	}
	deepest := 0
	for _, summand := range c.Sum.Summands {
		deepest = max(deepest, summand.nesting())
	}
	return 1 + deepest
}

func verifySum(c *Certificate) (Claim, error) {
	if c.nesting() > maxNesting {
		return Claim{}, fmt.Errorf("sums lie more than %d deep in one another", maxNesting)
	}
	whole, err := diagram.Read(c.Sum.PD, c.Sum.FreeLoops)
	if err == nil {
		whole, err = whole.Moved(c.Sum.Moves)
	}
	if err != nil {
		return Claim{}, fmt.Errorf("sum: %w", err)
	}
	summands, err := verifySummands(c.Sum.Summands, whole.Crossings())
	if err != nil {
		return Claim{}, err
	}
	claim := Claim{Genus: whole.Parts - 1, Components: whole.Components, PD: c.Sum.PD, HasDiagram: true, Orientable: true}
	corners := []Corner{{0, 0}} // the unknot's
	for _, piece := range whole.Pieces() {
		if piece.Crossings() == 1 { // a kink
			continue
		}
		s, hand := match(piece, summands)
		if s == nil {
			return Claim{}, fmt.Errorf("no summand has the diagram of the piece with crossing %d", piece.First)
		}
		s.used = true
		if s.Crosscap == 0 {
			continue
		}
		claim.Genus += s.Genus
		claim.Orientable = claim.Orientable && s.Crosscap > s.Genus
		if c.Slopes != nil {
			if s.Corners == nil {
				return Claim{}, fmt.Errorf("slopes: the summand for the piece with crossing %d has none", piece.First)
			}
			corners = addCorners(corners, s.Corners, hand)
		}
	}
	for i, s := range summands {
		if !s.used {
			return Claim{}, fmt.Errorf("summand %d is no piece of the diagram", i)
		}
		claim.Leaves += s.Leaves
		claim.assume(s.Theorems...)
	}
	claim.assume(SumRule)
	claim.EulerCharacteristic, claim.Crosscap = 1-claim.Genus, crosscapFrom(claim.Genus, claim.Orientable)
	if claim.Crosscap != c.Upper {
		return Claim{}, fmt.Errorf("the bounds are %d, but the summands give %d", c.Upper, claim.Crosscap)
	}
	if c.Slopes != nil {
		if err := c.Slopes.verifySum(claim, corners); err != nil {
			return Claim{}, fmt.Errorf("slopes: %w", err)
		}
		claim.Corners = c.Slopes.Corners
	}
	return claim, nil
}

// verifySummands checks each certificate, and reads its diagram. Together they may have no
// more crossings than the whole.
func verifySummands(certificates []*Certificate, crossings int) ([]summand, error) {
	summands := make([]summand, len(certificates))
	for i, c := range certificates {
		claim, err := Verify(c)
		if err != nil {
			return nil, fmt.Errorf("summand %d: %w", i, err)
		}
		if !claim.HasDiagram {
			return nil, fmt.Errorf("summand %d proves nothing about a diagram", i)
		}
		crossings -= len(claim.PD)
		if crossings < 0 {
			return nil, errors.New("the summands have more crossings than the diagram")
		}
		d, err := diagram.Read(claim.PD, 0)
		if err != nil {
			return nil, fmt.Errorf("summand %d: %w", i, err)
		}
		if d.Components != claim.Components {
			return nil, fmt.Errorf("summand %d has a free loop", i)
		}
		summands[i] = summand{Claim: claim, diagram: d}
	}
	return summands, nil
}

// match returns a summand that has the piece's diagram, and -1 for its hand if that is
// mirrored. It prefers one that is not yet used.
func match(piece diagram.Piece, summands []summand) (found *summand, hand int) {
	for i := range summands {
		s := &summands[i]
		if h := piece.Compare(s.diagram); h != 0 {
			found, hand = s, h
			if !s.used {
				break
			}
		}
	}
	return found, hand
}

// addCorners returns the corners of a sum of two knots, the second of which is mirrored if
// hand is -1. Slopes add and so do values, and what is left uncovered is a corner.
func addCorners(first, second []Corner, hand int) []Corner {
	var sums []Corner
	for _, a := range first {
		for _, b := range second {
			sums = append(sums, Corner{a[0] + hand*b[0], a[1] + b[1]})
		}
	}
	var corners []Corner
	for _, next := range bySlope(sums) {
		for len(corners) > 0 && covers(next, corners[len(corners)-1]) {
			corners = corners[:len(corners)-1]
		}
		if len(corners) == 0 || !covers(corners[len(corners)-1], next) {
			corners = append(corners, next)
		}
	}
	return corners
}

func (s *Slopes) verifySum(claim Claim, found []Corner) error {
	if claim.Components > 1 {
		return errLinkSlopes
	}
	if s.States != nil || s.Surfaces != nil || s.Windings != nil || s.Trees != nil {
		return errors.New("a sum has only corners")
	}
	if !slices.Equal(s.Corners, found) {
		return fmt.Errorf("the summands give the corners %.200s, which are not those claimed", fmt.Sprint(found))
	}
	return nil
}
