package knots

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"crosscap/internal/topology/planar"
)

// A Gauss code lists the crossings as each component meets them. The classical
// form writes k for a passage over crossing k and -k for one under it; with no
// minus at all it is of an alternating diagram. Three forms add the crossings' signs:
//
//	[[[1,-2,3,-1,2,-3]],[1,1,1]]   Sage: a last list has them
//	1 -2 3 -1 2 -3 +++             Knoto-ID: a last word has them
//	1 -2 3 1 2 3                   extended: a crossing's second entry has its sign

// isGaussList also takes a code with a wrong sign, which must not pass for a braid.
func isGaussList(c *code) bool {
	return isOneList(c) && (isGaussWord(c.numbers) || hasGaussParity(c.numbers))
}

func isGaussOfLink(c *code) bool { return len(c.lists) > 1 && isGaussWord(c.numbers) }

func isGaussWithSigns(c *code) bool {
	last, rest := c.lastAndRest()
	return last != nil && allIn(last, -1, 1) && isGaussWord(rest)
}

// isGaussWord reports whether each number appears once with each sign.
func isGaussWord(list []int) bool {
	count := tally(list)
	return !slices.ContainsFunc(list, func(n int) bool { return n == 0 || count[n] != 1 || count[-n] != 1 })
}

// hasGaussParity reports whether, signs aside, the list has each of three or more
// numbers once in an odd place and once in an even one, as a planar curve does.
func hasGaussParity(list []int) bool {
	signed := make([]int, len(list))
	for i, n := range list {
		signed[i] = abs(n) * (1 - i%2*2)
	}
	return len(list) >= 6 && isGaussWord(signed)
}

func readGauss(c *code) (Knot, error) {
	components, err := c.readLists()
	if err != nil {
		return Knot{}, err
	}
	var signs []int
	if last, _ := c.lastAndRest(); last != nil && allIn(last, -1, 1) && !isGaussWord(c.numbers) {
		components, signs = components[:len(components)-1], last
	}
	components = withEmptyComponents(components, c.text)
	switch {
	case signs != nil:
		return fromGaussAndSigns(components, signs)
	case isStated(c) && len(c.numbers) > 0 && slices.Min(c.numbers) >= 0:
		return fromUnsignedGauss(components)
	}
	return fromSignedPassages(components, nil)
}

// cutSigns parts a last word of signs from the code before it.
func cutSigns(text string) (list, signs string) {
	list = strings.TrimRight(text, "+-")
	return list, text[len(list):]
}

func isGaussThenSigns(c *code) bool {
	list, signs := cutSigns(c.text)
	if signs == "" || !strings.HasSuffix(list, " ") && !strings.HasSuffix(list, "\t") {
		return false
	}
	word, err := oneList(list)
	return err == nil && isGaussWord(word)
}

func readGaussThenSigns(c *code) (Knot, error) {
	list, marks := cutSigns(c.text)
	word, err := oneList(list)
	if err != nil {
		return Knot{}, err
	}
	signs := make([]int, len(marks))
	for i := range marks {
		signs[i] = 1
		if marks[i] == '-' {
			signs[i] = -1
		}
	}
	return fromGaussAndSigns([][]int{word}, signs)
}

// isExtendedGauss recognises a code that is not a classical one, and can be drawn as
// an extended one. A classical code with one wrong sign now and then can, and is then
// a diagram with a crossing changed. So where one sign is all the difference, the
// diagram must be one that no move shortens.
func isExtendedGauss(c *code) bool {
	if !isOneList(c) || slices.Min(c.numbers) >= 0 || !hasGaussParity(c.numbers) || isGaussWord(c.numbers) {
		return false
	}
	k, err := readExtendedGauss(c)
	if err != nil {
		return false
	}
	repeated := len(c.numbers) - len(tally(c.numbers))
	if repeated > 1 {
		return true
	}
	reduced, _ := planar.Reduce(k.Diagram.walk)
	return len(reduced.Positive) == k.Diagram.Crossings()
}

func readExtendedGauss(c *code) (Knot, error) {
	word, signs := slices.Clone(c.numbers), make([]bool, len(c.numbers))
	firstAt := map[int]int{}
	for i, n := range c.numbers {
		if first, ok := firstAt[abs(n)]; ok {
			word[i], signs[i], signs[first] = -word[first], n > 0, n > 0
		}
		firstAt[abs(n)] = i
	}
	k, err := fromSignedPassages([][]int{word}, signs)
	k.ReadAs = "extended Gauss code"
	return k, err
}

// fromUnsignedGauss returns the alternating diagram that meets its crossings in this order.
func fromUnsignedGauss(components [][]int) (Knot, error) {
	word := slices.Concat(components...)
	count := tally(word)
	for _, n := range word {
		if count[n] != 2 {
			return Knot{}, fmt.Errorf("crossing %d must be passed twice, not %d times", n, count[n])
		}
	}
	signed := alternate(components)
	if !isGaussWord(slices.Concat(signed...)) { // in the plane, every shadow can be made to alternate
		return Knot{}, errNoDrawing
	}
	k, err := fromSignedPassages(signed, nil)
	k.ReadAs = "Gauss code without signs, of an alternating diagram"
	k.Note = joinNotes("the Gauss code has no signs, so its diagram was taken to alternate", k.Note)
	return k, err
}

// alternate numbers the crossings from 1, and sends each component over and under by
// turns: first over, unless it has met a component that is already decided.
func alternate(components [][]int) [][]int {
	type place struct{ component, index int }
	places := map[int][]place{}
	for c, word := range components {
		for i, n := range word {
			places[n] = append(places[n], place{c, i})
		}
	}
	signed := make([][]int, len(components))
	var decide func(at place, sign int)
	decide = func(at place, sign int) {
		if signed[at.component] != nil {
			return
		}
		word := components[at.component]
		signAt := func(i int) int { return sign * (1 - (i+at.index)%2*2) }
		for i, n := range word {
			signed[at.component] = append(signed[at.component], (n+1)*signAt(i))
		}
		for i, n := range word {
			for _, other := range places[n] {
				decide(other, -signAt(i))
			}
		}
	}
	for c := range components {
		decide(place{c, 0}, 1)
	}
	return signed
}

// fromGaussAndSigns takes a classical code, and a sign for each crossing in the order of their labels.
func fromGaussAndSigns(components [][]int, signs []int) (Knot, error) {
	w, labels, err := gaussWalk(components)
	if err != nil {
		return Knot{}, err
	}
	if len(signs) != len(labels) {
		return Knot{}, fmt.Errorf("it has %d signs for %d crossings", len(signs), len(labels))
	}
	for x, sign := range signs {
		w.Positive[x] = sign > 0
	}
	return plain(fromWalk(w))
}

// fromSignedPassages takes a classical code, and a sign for each passage or for none.
func fromSignedPassages(components [][]int, signs []bool) (Knot, error) {
	w, labels, err := gaussWalk(components)
	switch {
	case err != nil:
		return Knot{}, err
	case signs == nil:
		return embed(w)
	case len(signs) != len(w.Passages):
		return Knot{}, errors.New("some passages have a sign and some have none")
	}
	for i, p := range w.Passages {
		w.Positive[p.Crossing] = signs[i]
	}
	for i, p := range w.Passages {
		if w.Positive[p.Crossing] != signs[i] {
			return Knot{}, fmt.Errorf("the two passages of crossing %d give it different signs", labels[p.Crossing])
		}
	}
	return plain(fromWalk(w))
}

// gaussWalk reads a classical code, and leaves the signs to be set. Crossing x is
// the one with labels[x], and the labels ascend.
func gaussWalk(components [][]int) (w planar.Walk, labels []int, err error) {
	word := slices.Concat(components...)
	count := tally(word)
	for _, n := range word {
		if n == 0 {
			return w, nil, errors.New("crossings must be numbered from 1, since 0 has no sign")
		}
		if k := abs(n); count[k] != 1 || count[-k] != 1 {
			return w, nil, fmt.Errorf("crossing %d must be passed once over and once under, not %d over and %d under", k, count[k], count[-k])
		}
		if n > 0 {
			labels = append(labels, n)
		}
	}
	slices.Sort(labels)
	passages := make([][]planar.Passage, len(components))
	for c, entries := range components {
		for _, n := range entries {
			x, _ := slices.BinarySearch(labels, abs(n))
			passages[c] = append(passages[c], planar.Passage{Crossing: x, Over: n > 0})
		}
	}
	return planar.Join(passages, make([]bool, len(labels))), labels, nil
}
