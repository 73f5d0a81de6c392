package knots

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Some texts that are no code can still be told by their form, and the refusal
// then says what they are.

var (
	errPolyhedral  = errors.New("a polyhedral Conway symbol, and those are not read: give the knot's name, or its DT or PD code")
	errPolynomial  = errors.New("a polynomial, which does not fix a knot")
	errCoordinates = errors.New("a list of coordinates: if they are the x, y and z of each vertex of a closed polygon, put polygon: before them")
)

var (
	polyhedral = pattern(`^\[?[\d\s(),;+-]*[*.:][\d\s(),;*.:+-]*\]?$`)
	polynomial = pattern(`^[\d\s()*^+/-]*[a-z](?:[\d\s()*/+-]|[a-z]\b)*\^[\w\s(){}*^+/-]*$`)
)

// whatElse returns the fault of a text that no notation recognises.
func whatElse(text string) error {
	text = spellBooleans(text)
	words := fields(text, opening+closing+separators)
	areDecimals := !slices.ContainsFunc(words, func(word string) bool { return !isDecimal(word) })
	areFractions := !slices.ContainsFunc(words, func(word string) bool { return !isFractionText(word) })
	switch {
	case consistsOf(text, digits+"+-"), len(words) == 1 && text == words[0] && areDecimals && text[0] != '.':
		return ErrUnrecognized
	case consistsOf(text, listAlphabet):
		_, err := readLists(text)
		return fmt.Errorf("not a well-formed list of numbers: %w", err)
	case len(words) >= 3 && areDecimals && (strings.Count(text, ".") > 2 || !polyhedral().MatchString(text)):
		return errCoordinates
	case strings.ContainsAny(text, "123456789") && polyhedral().MatchString(text):
		return errPolyhedral
	case len(words) >= 2 && areFractions:
		return ambiguity([]string{Montesinos.prefix() + " for the Montesinos knot with these fractions"})
	case strings.Contains(text, "^") && polynomial().MatchString(text):
		return errPolynomial
	}
	return ErrUnrecognized
}

// withAdviceOnLists adds to the fault of several bare lists the prefixes that
// would make them a knot. It offers none where a slip in a PD or DT code is the
// likelier cause, since the other reading would then be of another knot.
func withAdviceOnLists(c *code, kind Kind, fault error) error {
	isSlip := allOfLength(c.lists, 4) || errors.Is(fault, ErrLink) && kind == DT
	if fault == nil || isStated(c) || kind != PD && kind != DT || !isSeveralLists(c) || isSlip {
		return fault
	}
	var advice []string
	for _, other := range []Kind{Conway, Grid} {
		stated := c.as(other)
		if _, err := choose(stated).reading(stated); err == nil {
			advice = append(advice, fmt.Sprintf("%s for a %v", other.prefix(), other))
		}
	}
	return withAdvice(fault, advice)
}
