package knots

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
)

// A Knot is the result of reading a code or a name. From [ParseLink] it may be a link.
type Knot struct {
	Diagram *Diagram
	Kind    Kind   // what the text was read as
	Name    string // the standard spelling, if the text was a name
	Note    string // a caveat to pass on to the user, if there is one
	ReadAs  string // the reading in words, such as "DT code" or "Conway symbol 3 1 2"

	// EitherHand says that the text does not tell the knot from its mirror image, as a
	// DT code does not. The diagram's handedness is then a convention.
	EitherHand bool

	// Reduced is the number of crossings that the text gave, if Reidemeister moves
	// then made Diagram smaller, and otherwise 0. They are made on a polygon's
	// projection, and on a diagram of more than [MaxCrossings]. A proof about
	// Diagram does not cover them.
	Reduced int
}

// Parse reads a code or a name of any kind. A prefix (PD:, DT:, gauss:, braid:,
// sig:, name:, conway:, rational:, twobridge:, pretzel:, montesinos:, grid:, arc:,
// polygon:) states the kind, which is otherwise detected. A bare list of numbers
// that could as well be another knot in another notation is refused, and so is a link.
//
// Every error is a [*ParseError]. It wraps [ErrUnrecognized] when the text is
// no knot code at all, as opposed to a faulty one.
func Parse(text string) (Knot, error) { return ParseAs(Detect, text) }

// ParseAs is [Parse] for a text whose kind is known, as from the header of a
// column. A prefix in the text overrides the kind.
func ParseAs(kind Kind, text string) (Knot, error) { return reader{}.parse(kind, text) }

// ParseLink is [Parse] for any number of components. If both read a text, they
// give the same diagram.
func ParseLink(text string) (Knot, error) { return ParseLinkAs(Detect, text) }

// ParseLinkAs is [ParseAs] for any number of components.
func ParseLinkAs(kind Kind, text string) (Knot, error) { return reader{links: true}.parse(kind, text) }

// A reader says what may be read.
type reader struct {
	links  bool
	tables *Tables // nil for the built-in names alone
}

func (r reader) parse(kind Kind, text string) (Knot, error) {
	kind, k, err := r.read(kind, text)
	if _, isFaulty := errors.AsType[faultyLink](err); errors.Is(err, ErrLink) && !isFaulty {
		err = fmt.Errorf("%w; %s", err, linkAdvice)
	}
	if err != nil {
		return Knot{}, &ParseError{kind, text, err}
	}
	return k, nil
}

// read also returns the kind that the text was taken for, or Detect if that could not be told.
func (r reader) read(kind Kind, text string) (Kind, Knot, error) {
	if len(text) > MaxCodeLength {
		return kind, Knot{}, fmt.Errorf("%w: %d bytes, and the limit is %d", ErrTooLarge, len(text), MaxCodeLength)
	}
	inner, err := cutWrappers(text)
	if err != nil {
		return Name, Knot{}, err
	}
	c := r.newCode(cutPrefix(kind, inner.text))
	c.snapPy = inner.snapPy

	var k Knot
	switch n := choose(c); {
	case n == nil && isStated(c):
		return c.kind, Knot{}, errors.New("there is no such kind")
	case n == nil:
		return Detect, Knot{}, whatElse(c.text)
	case c.text == "":
		return c.kind, Knot{}, errors.New("it is empty")
	case n.contested && !isStated(c):
		kind, k, err = contest(n, c)
	default:
		kind = n.kind
		k, err = n.reading(c)
		err = withAdviceOnLists(c, kind, err)
	}
	if err != nil {
		return kind, Knot{}, err
	}
	if inner.mirror {
		k.Diagram, k.ReadAs = k.Diagram.Mirror(), "mirror image of "+k.ReadAs
	}
	k, err = reduce(k)
	return kind, k, err
}

// reading reads a code by this row, and holds it to one component unless links are wanted.
func (n *notation) reading(c *code) (Knot, error) {
	k, err := n.read(c)
	if !c.links {
		err = whereKnotIsWanted(err)
	}
	if err != nil {
		return Knot{}, err
	}
	k.Kind, k.ReadAs = n.kind, cmp.Or(k.ReadAs, n.kind.String())
	switch {
	case k.Diagram.Components() == 1:
	case c.links:
		k.ReadAs = strings.Replace(k.ReadAs, "knot ", "link ", 1)
	case n.kind == Braid:
		return Knot{}, fmt.Errorf("its closure is %w", k.Diagram.errLink())
	default:
		return Knot{}, k.Diagram.errLink()
	}
	return k, nil
}

// reduce shortens a diagram that nobody drew, or that is too long to work on.
func reduce(k Knot) (Knot, error) {
	before := k.Diagram.Crossings()
	if before <= MaxCrossings && k.Kind != Polygon {
		return k, nil
	}
	d, _, err := k.Diagram.Reduce()
	if err != nil {
		return Knot{}, err
	}
	after := d.Crossings()
	if after > MaxCrossings {
		return Knot{}, fmt.Errorf("%w: %d crossings, of which Reidemeister moves left %d, and the limit is %d", ErrTooLarge, before, after, MaxCrossings)
	}
	if after < before {
		k.Diagram, k.Reduced = d, before
		k.ReadAs += fmt.Sprintf(", reduced by Reidemeister moves from %d crossings to %d", before, after)
	}
	return k, nil
}

// plain is the result for a code that carries no name and needs no note.
func plain(d *Diagram, err error) (Knot, error) { return Knot{Diagram: d}, err }

func joinNotes(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + "; " + b
}
