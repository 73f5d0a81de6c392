package knots

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A name is a split union of connected sums of summands, as in 3_1#m4_1|T(2,4).

// A summand is one term of a name.
type summand interface {
	// knot returns the diagram and the standard spelling.
	knot(reader) (Knot, error)
	identity() identity
}

// wordForms read the summands that are one word. Like callForms, each takes a term in
// lower case, and returns nil if it is not of its form.
var wordForms = []func(term string) summand{tableNameOf, linkNameOf, rolfsenLinkOf, sageNameOf, commonNameOf, pretzelInWordsOf}

// callForms are the summands that are a head and then arguments in brackets.
var callForms = []struct {
	heads    []string
	alphabet string // of the arguments
	read     func(arguments string) summand
}{
	{[]string{"knot"}, digits + letters + ",", knotTheoryNameOf},       // Knot[8,15]
	{[]string{"link"}, digits + letters + ",", knotTheoryLinkOf},       // Link[8,NonAlternating,6]
	{[]string{"t", "torusknot", "toruslink"}, digits + ",;-", torusOf}, // T(3,5)
	{[]string{"p", "pretzel"}, digits + ",;+-", pretzelOf},             // P(-2,3,7)
	{[]string{"m", "montesinos"}, digits + ",;|/+-", montesinosOf},     // M(1/2,2/3,2/3)
	{[]string{"k"}, digits + ",;|/+-", knotInfoSumOf},                  // K(2/5), K(1/2;2/3;2/3)
	{[]string{"b", "s"}, digits + ",;/-", twoBridgeOf},                 // b(11,4)
	{[]string{"c"}, digits + ",;+-", continuedFractionOf},              // C(3,1,2)
	{[]string{"unlink"}, digits, unlinkOf},                             // unlink(3)
}

var commonNames = map[string]summand{
	"unknot": tableName{0, "", 1}, "trefoil": tableName{3, "", 1}, "figureeight": tableName{4, "", 1}, "figure8": tableName{4, "", 1},
	"hopf":      commonLink{"L2a1", []int{1, 1}},
	"whitehead": commonLink{"L5a1", []int{1, 1, -2, 1, -2}},
	"borromean": commonLink{"L6a4", []int{1, -2, 1, -2, 1, -2}},
}

// commonNameOf reads trefoil, figure-eight, hopf link or borromean rings.
func commonNameOf(term string) summand {
	word := strings.Replace(strings.ReplaceAll(term, " ", ""), "figure-", "figure", 1)
	if s, ok := commonNames[word]; ok {
		return s
	}
	if link, ok := commonNames[strings.TrimSuffix(strings.TrimSuffix(word, "link"), "rings")].(commonLink); ok {
		return link
	}
	return nil
}

// pretzelInWordsOf reads (-2,3,7)-pretzelknot.
func pretzelInWordsOf(term string) summand {
	twists, rest, _ := strings.Cut(term, ")")
	rest, isPretzel := strings.CutPrefix(strings.TrimPrefix(rest, "-"), "pretzel")
	if !isPretzel || rest != "" && rest != "knot" && rest != "link" || len(twists) < 2 || twists[0] != '(' || !consistsOf(twists[1:], digits+",;+-") {
		return nil
	}
	return pretzelOf(twists[1:])
}

// A refusal is a term that looks like a name and is not read.
type refusal struct{ why error }

func (r refusal) knot(reader) (Knot, error) { return Knot{}, r.why }
func (refusal) identity() identity          { return identity{} }

// matchName returns the summand that a term spells, or nil. The mirror image is
// m3_1, 3_1* or Mirror[3_1].
func matchName(term string) (s summand, mirror bool) {
	term = strings.ToLower(strings.TrimSpace(term))
	if strings.ContainsAny(term, opening) {
		term = closeUp(term)
	}
	s, mirror = matchSummand(term)
	if s != nil || !strings.HasPrefix(term, "m") {
		return s, mirror
	}
	inside, ok := cutMirror(term)
	if !ok {
		inside = unwrap(term[1:])
	}
	s, mirror = matchSummand(inside)
	return s, !mirror
}

// closeUp removes the spaces of a term, and puts a comma where only space parts two numbers.
func closeUp(term string) string {
	var closed []byte
	for word := range strings.FieldsSeq(term) {
		unsigned := word
		if word[0] == '+' || word[0] == '-' {
			unsigned = word[1:]
		}
		if len(closed) > 0 && isDigit(closed[len(closed)-1]) && unsigned != "" && isDigit(unsigned[0]) {
			closed = append(closed, ',')
		}
		closed = append(closed, word...)
	}
	return string(closed)
}

func matchSummand(term string) (s summand, mirror bool) {
	term, mirror = strings.CutSuffix(term, "*")
	for _, form := range wordForms {
		if s := form(term); s != nil {
			return s, mirror
		}
	}
	head := firstField(term, opening)
	if len(term) < len(head)+3 || !strings.Contains(closing, term[len(term)-1:]) {
		return nil, false
	}
	arguments := term[len(head)+1 : len(term)-1]
	for _, form := range callForms {
		if slices.Contains(form.heads, strings.TrimSuffix(head, "_")) && consistsOf(arguments, form.alphabet) {
			return form.read(arguments), mirror
		}
	}
	return nil, false
}

// splitUnion cuts a name at each bar, or ⊔, that is outside all brackets.
func splitUnion(text string) (parts []string) {
	text = strings.ReplaceAll(text, "⊔", "|")
	depth, start := 0, 0
	for i := range len(text) {
		switch text[i] {
		case '[', '(', '{':
			depth++
		case ']', ')', '}':
			depth--
		case '|':
			if depth == 0 {
				parts, start = append(parts, text[start:i]), i+1
			}
		}
	}
	return append(parts, text[start:])
}

func isName(c *code) bool { return looksLikeName(c.text) }

// looksLikeName goes by the first summand.
func looksLikeName(text string) bool {
	first, _, _ := strings.Cut(splitUnion(text)[0], "#")
	s, _ := matchName(first)
	return s != nil
}

// isTableName reports whether a term names a place in a table of knots or links.
func isTableName(term string) bool {
	s, _ := matchName(term)
	switch s.(type) {
	case tableName, linkName, rolfsenLink:
		return true
	}
	return false
}

const sumOfLinksNote = "a sum of links depends on which components are joined; the first of each summand was, " +
	"and the crosscap number and the unoriented genus are the same for any choice"

func readName(c *code) (Knot, error) {
	if n := countOf(c.text, "#|⊔"); n >= MaxCrossings {
		return Knot{}, fmt.Errorf("%w: %d summands", ErrTooLarge, n+1)
	}
	var whole Knot
	for _, part := range splitUnion(c.text) {
		var sum Knot
		for term := range strings.SplitSeq(part, "#") {
			k, err := readSummand(c, term)
			if err != nil {
				return Knot{}, err
			}
			if sum.Diagram != nil && max(sum.Diagram.Components(), k.Diagram.Components()) > 1 {
				k.Note = joinNotes(k.Note, sumOfLinksNote)
			}
			sum, err = combine(sum, k, "#", (*Diagram).sum)
			if err != nil {
				return Knot{}, err
			}
		}
		var err error
		whole, err = combine(whole, sum, "|", (*Diagram).union)
		if err != nil {
			return Knot{}, err
		}
	}
	whole.ReadAs = cmp.Or(whole.ReadAs, Name.String()+" "+shorten(whole.Name))
	return whole, nil
}

func readSummand(c *code, term string) (Knot, error) {
	s, mirror := matchName(term)
	if s == nil && term == c.text {
		return Knot{}, fmt.Errorf("%w; names look like 8_15, 12n_242, T(3,5), P(-2,3,7) or 3_1#m3_1", ErrUnrecognized)
	}
	if s == nil {
		return Knot{}, fmt.Errorf("the summand %s is not a name such as 8_15, m12n_242 or T(3,5)", quote(term))
	}
	theirs := ""
	if n, ok := s.(tableName); ok && c.snapPy && n.fromSnapPy() != n {
		s, theirs = n.fromSnapPy(), n.String()
	}
	k, err := s.knot(c.reader)
	if err != nil {
		return Knot{}, err
	}
	if theirs != "" {
		k.ReadAs = fmt.Sprintf("%v %s, which SnapPy calls %s", Name, k.Name, theirs)
	}
	if mirror {
		k.Diagram, k.Name, k.ReadAs = k.Diagram.Mirror(), "m"+k.Name, ""
	}
	return k, nil
}

// combine joins a term to those before it, of which there may be none.
func combine(before, k Knot, sign string, operation func(d, e *Diagram) (*Diagram, error)) (Knot, error) {
	if before.Diagram == nil {
		return k, nil
	}
	d, err := operation(before.Diagram, k.Diagram)
	note := before.Note
	if !strings.Contains(note, k.Note) {
		note = joinNotes(note, k.Note)
	}
	return Knot{Diagram: d, Name: before.Name + sign + k.Name, Note: note, EitherHand: before.EitherHand || k.EitherHand}, err
}

// cutDigits parts the digits that open a text from the rest.
func cutDigits(text string) (run, rest string) {
	rest = strings.TrimLeft(text, digits)
	return text[:len(text)-len(rest)], rest
}

func isShortNumber(word string, mostDigits int) bool {
	return isDigits(word) && len(word) <= mostDigits
}

// number reads a word that is known to be a short number.
func number(word string) int {
	n, _ := strconv.Atoi(word)
	return n
}
