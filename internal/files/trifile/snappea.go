package trifile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscap/internal/files/tabular"
	"crosscap/triangulation"
)

// A SnapPea file has a header line, a name, the type of its hyperbolic
// structure and its orientability. The rest is words:
//
//	CS_unknown, or CS_known and a number
//	the numbers of torus and of Klein bottle cusps
//	for each cusp: its type and two filling coefficients
//	the number of tetrahedra
//	for each tetrahedron: 4 neighbours, 4 gluings such as 0132, 4 cusp indices,
//	    64 numbers for the peripheral curves, and perhaps 2 for its shape
//
// The curves are the meridian and then the longitude, each on the right-handed and then the
// left-handed sheet. On a sheet, a number for each vertex and face says how often the curve
// enters that corner through that face, less how often it leaves.

var orientability = tabular.Pattern(`(?m)^\s*(?:oriented_manifold|nonorientable_manifold|unknown_orientability)\s`)

// snapPeaHand is the handedness of a tetrahedron that SnapPea has oriented. What it calls
// right-handed has the edges 01, 02, 03 as a left hand has its thumb and first two fingers.
const snapPeaHand = -1

// madeUp is the name that Regina gives to a triangulation that it has handed to SnapPea bare.
// SnapPea has then chosen the orientation and the curves, so they say nothing.
const madeUp = "Regina"

const (
	firstCusp         = 4 + 4
	firstCurve        = firstCusp + 4
	wordsWithoutShape = firstCurve + 64
	wordsWithShape    = wordsWithoutShape + 2
)

func readSnapPea(text string) Item {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	at := orientability().FindStringIndex(text[:min(len(text), HeadSize)])
	if at == nil {
		return Item{Err: errors.New("the SnapPea header has no line for the orientability")}
	}
	var item Item
	if lines := strings.Split(strings.TrimSpace(text[:at[0]]), "\n"); len(lines) > 2 {
		item.Label = strings.TrimSpace(lines[1])
	}
	var words []string
	for word := range strings.FieldsSeq(text[at[1]:]) {
		words = append(words, word)
		if len(words) > 2*wordsWithShape*MaxTetrahedra {
			break // more than any file within the limit has, so an error follows
		}
	}
	oriented := strings.TrimSpace(text[at[0]:at[1]]) == "oriented_manifold" && item.Label != madeUp
	if err := item.readManifold(words, oriented); err != nil {
		return Item{Label: item.Label, Err: err}
	}
	return item
}

// readManifold reads the words after the header. If that calls the manifold oriented, every
// tetrahedron has SnapPea's hand.
func (item *Item) readManifold(words []string, oriented bool) error {
	words, err := skipCusps(words)
	if err != nil {
		return err
	}
	blocks, err := splitTetrahedra(words)
	if err != nil {
		return err
	}
	item.Triangulation, err = readGluingBlocks(blocks)
	if err != nil || !oriented || !isOriented(item.Triangulation) {
		return err
	}
	item.Handedness = snapPeaHand
	if cusps := len(item.Triangulation.BoundaryComponents()); cusps > 1 {
		item.Curves, err = readMeridians(blocks, cusps)
	}
	return err
}

// isOriented reports whether t is in one piece, whose tetrahedra all have the same hand.
func isOriented(t *triangulation.Triangulation) bool {
	for i := range 4 * t.Size() {
		if t.Gluing(i/4, i%4).Perm.Sign() > 0 {
			return false
		}
	}
	return t.Size() > 0 && t.IsConnected()
}

// readMeridians returns a curve for each cusp, or none if some cusp has none.
func readMeridians(blocks [][]string, cusps int) ([]triangulation.Curve, error) {
	curves := make([]triangulation.Curve, cusps)
	for tet, block := range blocks {
		for side, word := range block[firstCurve:][:16] {
			entries, err := strconv.Atoi(word)
			if err != nil {
				return nil, fmt.Errorf("tetrahedron %d: %s in the meridian is not a whole number", tet, quote(word))
			}
			if entries >= 0 {
				continue
			}
			index := block[firstCusp+side/4]
			cusp, err := strconv.Atoi(index)
			if err != nil || cusp < 0 || cusp >= cusps {
				return nil, fmt.Errorf("tetrahedron %d: a meridian passes a vertex whose cusp is %s, of %d", tet, quote(index), cusps)
			}
			curves[cusp] = append(curves[cusp], triangulation.Exit{Tet: tet, Vertex: side / 4, Face: side % 4, Times: -entries})
		}
	}
	if slices.ContainsFunc(curves, func(c triangulation.Curve) bool { return c == nil }) {
		return nil, nil
	}
	return curves, nil
}

// skipCusps checks that no cusp is filled, and returns the words after the cusps.
func skipCusps(words []string) ([]string, error) {
	if len(words) > 0 && words[0] == "CS_unknown" {
		words = words[1:]
	} else if len(words) > 1 && words[0] == "CS_known" {
		words = words[2:]
	}
	if len(words) < 3 {
		return nil, errors.New("the file ends before its cusps")
	}
	tori, err := strconv.ParseUint(words[0], 10, 24)
	bottles, err2 := strconv.ParseUint(words[1], 10, 24)
	if err != nil || err2 != nil {
		return nil, fmt.Errorf("%s and %s are not numbers of cusps", quote(words[0]), quote(words[1]))
	}
	words = words[2:]
	for cusp := range tori + bottles {
		if len(words) < 4 || !strings.EqualFold(words[0], "torus") && !strings.EqualFold(words[0], "Klein") {
			return nil, fmt.Errorf("cusp %d is missing", cusp)
		}
		if err := checkUnfilled(words[1], words[2]); err != nil {
			return nil, fmt.Errorf("cusp %d: %w", cusp, err)
		}
		words = words[3:]
	}
	return words, nil
}

// splitTetrahedra returns the words of each tetrahedron.
func splitTetrahedra(words []string) ([][]string, error) {
	n, err := tetrahedra(words[0])
	if err != nil {
		return nil, err
	}
	words = words[1:]
	if len(words) != n*wordsWithShape && len(words) != n*wordsWithoutShape {
		return nil, fmt.Errorf("%d tetrahedra need %d numbers, and the file has %d", n, n*wordsWithShape, len(words))
	}
	return slices.Collect(slices.Chunk(words, max(len(words), 1)/max(n, 1))), nil
}

func readGluingBlocks(blocks [][]string) (*triangulation.Triangulation, error) {
	gluings := make([][4]triangulation.Gluing, len(blocks))
	for tet, block := range blocks {
		for face := range 4 {
			neighbour, err := strconv.Atoi(block[face])
			if err != nil || neighbour < 0 {
				return nil, fmt.Errorf("tetrahedron %d: %s is not a neighbour", tet, quote(block[face]))
			}
			perm, err := readDigits(block[4+face])
			if err != nil {
				return nil, fmt.Errorf("tetrahedron %d: %s is not a permutation of 0123", tet, quote(block[4+face]))
			}
			gluings[tet][face] = triangulation.Gluing{Tet: neighbour, Perm: perm}
		}
	}
	return triangulation.New(gluings)
}

func readDigits(word string) (triangulation.Perm, error) {
	if len(word) != 4 {
		return 0, strconv.ErrSyntax
	}
	return triangulation.NewPerm(int(word[0]-'0'), int(word[1]-'0'), int(word[2]-'0'), int(word[3]-'0'))
}
