package knots

import (
	"errors"
	"fmt"
	"slices"

	"crosscap/internal/topology/planar"
)

// A DT code numbers the passages 1 to 2c along one component after another, and
// lists the even partners of 1, 3, 5, and so on, in a list for each component. A
// negative entry has its even passage on top. SnapPy adds a flip for each crossing,
// which fixes the drawing.

func isEvenList(c *code) bool { return isOneList(c) && allEven(c.numbers) }

func isDTWithFlips(c *code) bool {
	last, rest := c.lastAndRest()
	return last != nil && allIn(last, 0, 1) && allEven(rest) && (len(c.lists) == 2 || len(last) == len(rest))
}

// isDTOfLink leaves out the PD codes and the grids whose labels happen to be even.
func isDTOfLink(c *code) bool {
	return len(c.lists) > 1 && allEven(c.numbers) && !slices.Contains(c.numbers, 0) && !eachTwice(c.numbers) && !isGrid(c.lists)
}

func readDT(c *code) (Knot, error) {
	components, err := c.readLists()
	if err != nil {
		return Knot{}, err
	}
	var flips []int
	if last, _ := c.lastAndRest(); last != nil && allIn(last, 0, 1) {
		components, flips = components[:len(components)-1], last
	}
	return fromDT(withEmptyComponents(components, c.text), flips)
}

// isKnotscapeLine recognises the number of crossings, an index, and a DT code of
// so many entries. Those may be faulty, if the line is too long to be anything else.
func isKnotscapeLine(c *code) bool {
	if !isOneList(c) || len(c.numbers) < 5 || c.numbers[0] != len(c.numbers)-2 || c.numbers[1] < 1 {
		return false
	}
	entries := c.numbers[2:]
	return checkDT(c.numbers) != nil && (checkDT(entries) == nil || allEven(entries) && len(c.numbers) > short && !allEven(c.numbers))
}

func readKnotscapeLine(c *code) (Knot, error) {
	k, err := fromDT([][]int{c.numbers[2:]}, nil)
	k.ReadAs = "DT code, after Knotscape's number of crossings and index"
	return k, err
}

// numbersBeforeDT returns how many numbers, up to three, stand before a DT code of
// three or more crossings. It is 0 if the list ends in none.
func numbersBeforeDT(list []int) int {
	for lead := 1; lead <= 3 && len(list)-lead >= 3; lead++ {
		if checkDT(list[lead:]) != nil {
			continue
		}
		if k, err := fromDT([][]int{list[lead:]}, nil); err == nil && k.Diagram.kinks() == 0 {
			return lead
		}
	}
	return 0
}

// checkDT checks that the code has each of 2, 4, ..., 2c once, with either sign.
func checkDT(code []int) error {
	seen := make([]bool, len(code)+1)
	for _, entry := range code {
		switch n := abs(entry); {
		case n%2 != 0:
			return fmt.Errorf("%d is odd, and the entries must be even", entry)
		case n == 0 || n > 2*len(code):
			return fmt.Errorf("%d is out of range: %d entries must be the even numbers from 2 to %d", entry, len(code), 2*len(code))
		case seen[n/2]:
			return fmt.Errorf("%d appears twice", n)
		default:
			seen[n/2] = true
		}
	}
	return nil
}

func fromDT(components [][]int, flips []int) (Knot, error) {
	code := slices.Concat(components...)
	if err := checkDT(code); err != nil {
		return Knot{}, err
	}
	w := planar.Walk{Passages: make([]planar.Passage, 2*len(code))}
	for c, entries := 1, 0; c < len(components); c++ {
		entries += len(components[c-1])
		w.Breaks = append(w.Breaks, 2*entries)
	}
	for x, even := range code {
		w.Passages[2*x] = planar.Passage{Crossing: x, Over: even > 0}
		w.Passages[abs(even)-1] = planar.Passage{Crossing: x, Over: even < 0}
	}
	if flips == nil {
		return embed(w)
	}
	if len(flips) != len(code) {
		return Knot{}, fmt.Errorf("it has %d flips for %d crossings", len(flips), len(code))
	}
	// Unless a crossing is flipped, its second passage comes from the right of its first.
	w.Positive = make([]bool, len(code))
	for x, even := range code {
		firstOver := w.Passages[min(2*x, abs(even)-1)].Over
		w.Positive[x] = firstOver == (flips[x] == 0)
	}
	d, err := fromWalk(w)
	if errors.Is(err, ErrNotPlanar) {
		err = fmt.Errorf("with these flips it is %w", err)
	}
	return plain(d, err)
}

// fromTabledDT reads a code from a table of knots, such as "4 6 2".
func fromTabledDT(text string) (Knot, error) {
	components, err := readLists(text)
	if err != nil {
		return Knot{}, err
	}
	return fromDT(components, nil)
}
