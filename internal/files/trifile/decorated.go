package trifile

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"crosscap/internal/files/tabular"
	"crosscap/triangulation"
)

// SnapPy follows a signature with an underscore and a decoration, which gives
// the peripheral curves, and then with a pair (m,l) for each cusp if any is filled.
var fillings = tabular.Pattern(`^(?:\s*\([^(),;]*[,;][^(),;]*\))+$`)

// ParseDecorated is [Parse] for the triangulation alone.
func ParseDecorated(text string) (*triangulation.Triangulation, error) {
	item, err := Parse(text)
	return item.Triangulation, err
}

// Parse reads an isomorphism signature, the census name of a knot complement, or what
// [Item.Text] writes. SnapPy's decoration may follow a signature, and fixes the hand. It does
// not give Curves, since it states them in a basis that only SnapPea's own code defines.
func Parse(text string) (Item, error) {
	text = strings.TrimSpace(text)
	rest, marks, isMarked := strings.Cut(text, handMark)
	if len(rest) > 16*MaxTetrahedra { // a signature takes under 6 characters a tetrahedron
		return Item{}, signatureTooLarge(text)
	}
	rest, err := cutFillings(rest)
	if err != nil {
		return Item{}, fmt.Errorf("%s: %w", quote(text), err)
	}
	knot, err := CensusKnot(rest)
	if err != nil {
		return Item{}, err
	}
	signature, decoration, _ := strings.Cut(cmp.Or(knot.Triangulation, rest), "_")
	t, err := triangulation.FromSignature(signature)
	switch {
	case err != nil:
		return Item{}, err
	case strings.Trim(decoration, decorationDigits) != "" || isMarked && decoration != "":
		return Item{}, fmt.Errorf("%s: the part after the underscore is not one of SnapPy's decorations", quote(text))
	case t.Size() > MaxTetrahedra:
		return Item{}, signatureTooLarge(text)
	}
	item := Item{Triangulation: t, Handedness: handOfDecoration(t, decoration)}
	if isMarked {
		if err := item.readMarks(marks); err != nil {
			return Item{}, fmt.Errorf("%s: %w", quote(text), err)
		}
	}
	return item, nil
}

func signatureTooLarge(text string) error {
	return fmt.Errorf("the signature %s is %w: the limit is %d tetrahedra", quote(text), ErrTooLarge, MaxTetrahedra)
}

// handOfDecoration returns the handedness of tetrahedron 0, or 0 if the decoration does not say.
//
// For n cusps a decoration lists a permutation of them, or a 2 by 2 matrix for each, or both.
// SnapPy orients the manifold by tetrahedron 0, and reverses that if the determinants are negative.
func handOfDecoration(t *triangulation.Triangulation, decoration string) int {
	numbers := decorationNumbers(decoration)
	if len(numbers) == 0 || !t.IsOrientable() {
		return 0
	}
	cusps := len(t.BoundaryComponents())
	if len(numbers) != 4*cusps && len(numbers) != 5*cusps {
		return 0
	}
	matrix := numbers[len(numbers)-4*cusps:]
	determinant := new(big.Int).Mul(matrix[0], matrix[3])
	determinant.Sub(determinant, new(big.Int).Mul(matrix[1], matrix[2]))
	if determinant.BitLen() != 1 {
		return 0
	}
	return snapPeaHand * determinant.Sign()
}

const decorationDigits = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-"

// decorationNumbers returns the numbers of a decoration, or nil if it is cut short.
//
// A number starts with a character from one of two lists, by its sign. A place up to 15 in the
// list is the number's size. Place 16+k says that k digits follow, the least significant first.
func decorationNumbers(text string) (numbers []*big.Int) {
	const positive, negative = "abcdefghijklmnopqrstuvwxyz01234+", "ABCDEFGHIJKLMNOPQRSTUVWXYZ56789-"
	for text != "" {
		place := strings.IndexByte(positive+negative, text[0])
		size, digits := int64(place%32), max(place%32-16, 0)
		if digits >= len(text) {
			return nil
		}
		n := big.NewInt(size)
		if size >= 16 {
			n.SetInt64(0)
		}
		for i := digits; i > 0; i-- {
			n.Lsh(n, 6).Add(n, big.NewInt(int64(strings.IndexByte(decorationDigits, text[i]))))
		}
		if place >= len(positive) {
			n.Neg(n)
		}
		numbers, text = append(numbers, n), text[1+digits:]
	}
	return numbers
}

// cutFillings removes the pairs from the end of a text, if all are (0,0).
func cutFillings(text string) (string, error) {
	i := strings.IndexByte(text, '(')
	if i <= 0 || !fillings().MatchString(text[i:]) {
		return text, nil
	}
	numbers := strings.FieldsFunc(text[i:], func(r rune) bool { return strings.ContainsRune("(),; \t", r) })
	if len(numbers) != 2*strings.Count(text[i:], "(") {
		return "", errors.New("a filling needs two numbers")
	}
	for k := 0; k < len(numbers); k += 2 {
		if err := checkUnfilled(numbers[k], numbers[k+1]); err != nil {
			return "", err
		}
	}
	return strings.TrimSpace(text[:i]), nil
}

// checkUnfilled accepts only the coefficients (0,0), which leave a cusp open.
func checkUnfilled(m, l string) error {
	filled, names := false, []string{m, l}
	for i, word := range names {
		x, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return fmt.Errorf("%s is not a filling coefficient", quote(word))
		}
		filled = filled || x != 0
		names[i] = strconv.FormatFloat(x, 'g', -1, 64)
	}
	if filled {
		return fmt.Errorf("it has %w, (%s), and so is not the complement itself; remove the filling if the knot is meant",
			ErrDehnFilling, strings.Join(names, ","))
	}
	return nil
}
