package genus

import (
	"context"
	"fmt"
	"slices"

	"crosscap/fundamental"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

// PrimalProfile returns the profile of the knot whose complement t is, with the signs of
// [Slope] and the errors of [Primal]. Unlike that, it needs the whole list of
// fundamental surfaces: the corners are among them (docs/mathematics/slopes.md).
func PrimalProfile(ctx context.Context, t *triangulation.Triangulation, meridian triangulation.Edge, opts surfaces.Options) (Profile, error) {
	return listProfile(ctx, t, meridian, opts, fundamental.Primal)
}

// DualProfile returns what [PrimalProfile] does, by the dual algorithm.
func DualProfile(ctx context.Context, t *triangulation.Triangulation, meridian triangulation.Edge, opts surfaces.Options) (Profile, error) {
	return listProfile(ctx, t, meridian, opts, fundamental.Dual)
}

func listProfile(ctx context.Context, t *triangulation.Triangulation, meridian triangulation.Edge, opts surfaces.Options, enumerate enumeration) (Profile, error) {
	spanning, err := spanningSurfaces(ctx, t, meridian, opts, enumerate)
	if err != nil {
		return Profile{}, err
	}
	torus, err := newTorus(t, meridian)
	if err != nil {
		return Profile{}, err
	}
	var p Profile
	for _, s := range spanning.All() {
		if err := ctx.Err(); err != nil {
			return Profile{}, err
		}
		if err := p.offerNormal(torus, s); err != nil {
			return Profile{}, err
		}
	}
	p.Proved = slices.Repeat([]bool{true}, len(p.Corners)+1)
	return p, nil
}

// offerNormal offers a fundamental spanning surface, and checks it if it is needed.
func (p *Profile) offerNormal(torus torus, s *surfaces.Surface) error {
	slope, err := torus.slope(s)
	if err != nil {
		return err
	}
	euler := s.EulerCharacteristic()
	if euler.BitLen() > 29 || max(slope, -slope) > 1<<29 {
		return fmt.Errorf("a spanning surface has χ = %v and slope %d, which is out of range", euler, slope)
	}
	c := Corner{Slope: slope, Value: 1 - int(euler.Int64())}
	if !p.needs(c) {
		return nil
	}
	c.Normal, err = rebuilt(s)
	if err != nil {
		return err
	}
	c.Orientable = c.Normal.IsOrientable()
	p.offer(c)
	return nil
}
