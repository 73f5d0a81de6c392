package knots

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"crosscap/internal/topology/planar"
)

// A braid word writes k for a positive crossing of strands k and k+1, and -k
// for a negative one. The link is the braid's closure.

var (
	// firstFactor matches the opening of a product such as Sage's s0*s1^-1.
	firstFactor = pattern(`^\(*(?:s|σ|sigma)_?\d*\s*[*^]|^(?:s|σ|sigma)_?\d+\s`)
	// factorEnd matches a generator or a closing bracket, and any exponent.
	factorEnd = pattern(`^(?:(?:s|σ|sigma)_?(\d*)|\))(?:\s*\^\s*(-?\d+|\(-?\d+\)|\{-?\d+\}))?`)
)

// opensWithStrands recognises the opening of KnotTheory's BR[3, {1,-2,1,-2}].
func opensWithStrands(text string) bool {
	count, rest, _ := strings.Cut(strings.ReplaceAll(text, ";", ","), ",")
	return leadingBrackets(count) == 1 && isDigits(strings.TrimSpace(count[1:])) && leadingBrackets(rest) > 0
}

func isBraidWithStrands(c *code) bool {
	return len(c.lists) == 2 && opensWithStrands(c.text) && !allEven(c.numbers)
}

// isPairOfBraids recognises the two words that KnotInfo gives for a few knots.
func isPairOfBraids(c *code) bool {
	isTabled := func(word []int) bool {
		d, err := closeBraid(word, 0)
		return err == nil && d.Components() == 1 && d.kinks() == 0 && (abs(word[0]) == 1 || slices.Min(word) < 0)
	}
	return len(c.lists) == 2 && !eachTwice(c.numbers) && isTabled(c.lists[0]) && isTabled(c.lists[1])
}

func readBraid(c *code) (Knot, error) {
	if consistsOf(c.text, letters) {
		word := make([]int, len(c.text))
		for i := range word {
			word[i] = letterValue(c.text[i])
		}
		return plain(closeBraid(word, 0))
	}
	lists, err := c.readLists()
	switch {
	case err != nil:
		return Knot{}, err
	case len(lists) > 2:
		return Knot{}, fmt.Errorf("it has %d lists, and a braid word is one", len(lists))
	case opensWithStrands(c.text):
		return plain(closeBraid(slices.Concat(lists[1:]...), lists[0][0]))
	case len(lists) < 2:
		return plain(closeBraid(c.numbers, 0))
	}
	// Two words are taken for KnotInfo's pair, so both must be knots.
	for _, word := range lists {
		if d, err := closeBraid(word, 0); err != nil {
			return Knot{}, err
		} else if d.Components() > 1 {
			return Knot{}, errors.New("it has 2 lists, and a braid word is one")
		}
	}
	return plain(closeBraid(lists[0], 0))
}

func isProduct(c *code) bool {
	if isStated(c) {
		start := strings.TrimLeft(c.text, "(")
		return !consistsOf(c.text, letters) && (strings.HasPrefix(start, "s") || strings.HasPrefix(start, "σ"))
	}
	return firstFactor().MatchString(c.text)
}

// readProduct reads a product of powers of generators and of bracketed products.
// Sage counts generators from 0 and papers from 1. A diagram in one piece uses every
// generator, so the word itself shows which is meant.
func readProduct(c *code) (Knot, error) {
	var word, starts []int // starts has the position in word of each open bracket
	for text := c.text; text != ""; text = strings.TrimLeft(text, "* \t") {
		if text[0] == '(' && len(starts) < maxDepth {
			starts, text = append(starts, len(word)), text[1:]
			continue
		}
		match := factorEnd().FindStringSubmatch(text)
		start := len(word)
		switch {
		case match == nil || text[0] == ')' && len(starts) == 0:
			return Knot{}, fmt.Errorf("expected a generator such as s1 at %s", quote(text))
		case text[0] == ')':
			start, starts = starts[len(starts)-1], starts[:len(starts)-1]
		default:
			k, err := readInt("0" + match[1])
			if err != nil {
				return Knot{}, err
			}
			word = append(word, k+1)
		}
		power, err := readInt(cmp.Or(unwrap(match[2]), "1"))
		if err != nil {
			return Knot{}, err
		}
		if err := checkSize(int64(start)+int64(len(word)-start)*int64(abs(power)), MaxLongCrossings); err != nil {
			return Knot{}, err
		}
		if power != 1 {
			word = append(word[:start], raise(word[start:], power)...)
		}
		text = text[len(match[0]):]
	}
	if len(starts) > 0 {
		return Knot{}, errors.New("a closing ')' is missing")
	}
	if !slices.Contains(word, 1) && !slices.Contains(word, -1) {
		for i, k := range word {
			word[i] = k - k/abs(k)
		}
	}
	return plain(closeBraid(word, 0))
}

// raise returns a power of a word, as a new slice.
func raise(word []int, power int) []int {
	word = slices.Repeat(word, abs(power))
	if power < 0 {
		slices.Reverse(word)
		for i := range word {
			word[i] = -word[i]
		}
	}
	return word
}

// closeBraid returns the closure of a braid. If strands is 0, the braid has as
// many as the word needs.
func closeBraid(word []int, strands int) (*Diagram, error) {
	needed := 1
	positive := make([]bool, len(word))
	for x, k := range word {
		if k == 0 {
			return nil, errors.New("0 is not a generator: they are numbered from 1")
		}
		needed = max(needed, abs(k)+1)
		positive[x] = k > 0
	}
	if strands != 0 && strands < needed {
		return nil, fmt.Errorf("generator %d needs %d strands, and the braid has %d", needed-1, needed, strands)
	}
	strands = max(strands, needed)
	if strands > MaxCrossings+1 {
		return nil, fmt.Errorf("%w: %d strands, and the limit is %d", ErrTooLarge, strands, MaxCrossings+1)
	}

	// Strand s starts at position s. Follow them all down at once, and then join their ends.
	passages := make([][]planar.Passage, strands)
	strandAt := make([]int, strands)
	for s := range strandAt {
		strandAt[s] = s
	}
	for x, k := range word {
		left, right := strandAt[abs(k)-1], strandAt[abs(k)]
		passages[left] = append(passages[left], planar.Passage{Crossing: x, Over: k > 0})
		passages[right] = append(passages[right], planar.Passage{Crossing: x, Over: k < 0})
		strandAt[abs(k)-1], strandAt[abs(k)] = right, left
	}
	following := make([]int, strands)
	for position, s := range strandAt {
		following[s] = position
	}
	var components [][]planar.Passage
	for _, cycle := range planar.Cycles(strands, func(s int) int { return following[s] }) {
		var component []planar.Passage
		for _, s := range cycle {
			component = append(component, passages[s]...)
		}
		components = append(components, component)
	}
	return fromWalk(planar.Join(components, positive))
}
