package knots

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"crosscap/internal/arith/integer"
)

// A Montesinos knot is the closure of a sum of rational tangles, each given by
// its fraction. A pretzel knot is one whose fractions are 1/a, 1/b, ..., and a
// two-bridge knot is the closure of a single rational tangle.

// A fraction has a positive denominator, or is 1/0.
type fraction struct{ num, den int }

func (f fraction) String() string { return fmt.Sprintf("%d/%d", f.num, f.den) }

// terms returns Conway's numbers for an alternating tangle of this fraction.
func (f fraction) terms() []int {
	if f.den == 0 {
		return []int{0, 0}
	}
	var terms []int
	for a, b := f.num, f.den; b != 0; a, b = b, a%b {
		terms = append(terms, a/b)
	}
	slices.Reverse(terms)
	return terms
}

// A tangleSum is a summand that is the closure of a sum of rational tangles.
type tangleSum struct {
	kind    Kind
	name    string
	tangles [][]int // Conway's numbers for each
	note    string
}

func (s tangleSum) knot(r reader) (Knot, error) {
	d, err := closeSum(s.tangles...)
	if err == nil && s.kind == TwoBridge && d.Components() > 1 && !r.links {
		determinant, _ := cutDigits(strings.TrimLeft(s.name, "K(-"))
		return Knot{}, fmt.Errorf("%w, since %s is even", linkError(2), determinant)
	}
	return Knot{Diagram: d, Name: s.name, ReadAs: s.kind.String() + " " + shorten(s.name), Note: s.note}, err
}

func (s tangleSum) identity() identity {
	d, err := closeSum(s.tangles...)
	if err != nil {
		return identity{}
	}
	return identity{name: s.name, isLink: d.Components() > 1}
}

// family makes the reader of a Rational, TwoBridge, Pretzel or Montesinos text:
// its numbers alone, or a name that has them.
func family(ofNumbers func(string) summand) func(*code) (Knot, error) {
	return func(c *code) (Knot, error) { return summandOfFamily(ofNumbers, c.text).knot(c.reader) }
}

func summandOfFamily(ofNumbers func(string) summand, text string) summand {
	if s, mirror := matchName(text); s != nil && !mirror {
		return s
	}
	return ofNumbers(text)
}

func pretzelOf(text string) summand {
	columns, err := oneList(text)
	switch {
	case err != nil:
		return refusal{err}
	case len(columns) < 2:
		return refusal{errors.New("a pretzel knot needs the twists of two or more columns, as in P(-2,3,7)")}
	}
	s := tangleSum{kind: Pretzel, name: "P(" + join(columns, ",") + ")"}
	for _, n := range columns {
		s.tangles = append(s.tangles, []int{n, 0})
	}
	return s
}

// continuedFractionOf reads Conway's numbers for a rational knot, however they are separated.
func continuedFractionOf(text string) summand {
	if strings.Contains(text, "/") {
		return twoBridgeOf(text)
	}
	terms, err := oneList(text)
	if err != nil {
		return refusal{err}
	}
	return tangleSum{kind: Rational, name: "C(" + join(terms, ",") + ")", tangles: [][]int{terms}}
}

func isFraction(c *code) bool { return isFractionText(strings.Trim(c.text, opening+closing)) }

// isFractionText recognises p/q.
func isFractionText(text string) bool {
	isWhole := func(word string) bool { return isDigits(strings.TrimPrefix(strings.TrimSpace(word), "-")) }
	above, below, _ := strings.Cut(text, "/")
	return isWhole(above) && isWhole(below)
}

// twoBridgeOf reads p/q or the pair p,q. Some write the fraction the other way
// up, as KnotInfo does in K(2/5), so the larger of its numbers is the determinant.
func twoBridgeOf(text string) summand {
	text = unwrap(text)
	pair, err := oneList(strings.Replace(text, "/", ",", 1))
	switch {
	case err != nil:
		return refusal{err}
	case len(pair) != 2:
		return refusal{errors.New("a two-bridge knot needs a fraction such as 7/3, or the pair 7,3; for a continued fraction put rational: before it")}
	case strings.Contains(text, "/") && abs(pair[0]) < abs(pair[1]):
		return twoBridge(pair[1], pair[0])
	}
	return twoBridge(pair[0], pair[1])
}

func twoBridge(p, q int) summand {
	if p < 0 {
		p, q = -p, -q
	}
	if integer.GCD(p, q) != 1 {
		return refusal{fmt.Errorf("%d/%d is not in its lowest terms", p, q)}
	}
	f := fraction{p, max(abs(q)%max(p, 1), 1)} // only q modulo p matters
	if q < 0 {
		f.num = -p
	}
	return tangleSum{kind: TwoBridge, name: "K(" + f.String() + ")", tangles: [][]int{f.terms()}}
}

// setApart matches the integer e of M(e; a, b, c) or of M(a, b, c | e).
var setApart = pattern(`^\s*([+-]?\d+)\s*[|;]|(?:\||,[^;]*;)\s*([+-]?\d+)\s*$`)

func montesinosOf(text string) summand {
	text = unwrap(text)
	if e := setApart().FindStringSubmatch(text); e != nil && strings.Trim(e[1]+e[2], "+-0") != "" {
		return refusal{fmt.Errorf("%w: papers differ on the sign of the integer that is set apart; "+
			"give it as one more fraction of the sum, as in M(1/2,1/3,1/5,-1)", ErrAmbiguous)}
	}
	fractions, err := readFractions(text)
	if err != nil {
		return refusal{err}
	}
	s := tangleSum{kind: Montesinos}
	var words []string
	whole, proper := 0, 0
	for _, f := range fractions {
		s.tangles, words = append(s.tangles, f.terms()), append(words, strings.TrimSuffix(f.String(), "/1"))
		if f.den == 1 {
			whole++
		} else if abs(f.num) < f.den {
			proper++
		}
	}
	s.name = "M(" + strings.Join(words, ",") + ")"
	switch {
	case whole == len(fractions):
		return refusal{errors.New("a Montesinos knot needs fractions, as in M(1/2,2/3,2/3); a pretzel knot is written P(3,3,2)")}
	case len(fractions) == 1 && proper == 1:
		return refusal{fmt.Errorf("%w: papers close a single tangle in different ways; for the two-bridge knot write K(%s)", ErrAmbiguous, words[0])}
	case proper == 0 && len(fractions) > 1:
		s.note = "the fractions were read as KnotInfo's, where 1/3 is a column of three crossings; some papers write them the other way up"
	}
	return s
}

// knotInfoSumOf reads KnotInfo's K(1/2;2/3;2/3), and its K(2/5) for a two-bridge knot.
func knotInfoSumOf(text string) summand {
	if i := strings.Index(text, "/"); i <= 0 || i == len(text)-1 {
		return nil
	}
	if strings.ContainsAny(text, ",;|") {
		return montesinosOf(text)
	}
	return twoBridgeOf(text)
}

func readFractions(text string) ([]fraction, error) {
	var fractions []fraction
	sides := strings.Split(text, "/")
	for i, side := range sides {
		sides[i] = strings.TrimSpace(side)
	}
	for _, word := range fields(strings.Join(sides, "/"), separators+"|") {
		above, below, hasSlash := strings.Cut(word, "/")
		if !hasSlash {
			below = "1"
		}
		num, errAbove := readInt(above)
		den, errBelow := readInt(below)
		switch {
		case errAbove != nil || errBelow != nil:
			return nil, fmt.Errorf("%s is not a fraction such as -2/3", quote(word))
		case integer.GCD(num, den) != 1:
			return nil, fmt.Errorf("%s is not in its lowest terms", word)
		case len(fractions) == MaxCrossings:
			return nil, fmt.Errorf("%w: the limit is %d crossings", ErrTooLarge, MaxCrossings)
		case den < 0:
			num, den = -num, -den
		}
		fractions = append(fractions, fraction{num, den})
	}
	return fractions, nil
}
