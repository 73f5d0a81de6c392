package answer

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"crosscap/internal/prose"
	"crosscap/outcome"
	"crosscap/pipeline"
)

// Explain returns a result in prose: what was worked on, the surface that gives
// the upper bound, and the argument for the lower bound.
func Explain(r pipeline.Result, timings bool) string { return explain(r, timings, r.Components > 1) }

// ExplainLink is [Explain] with the unoriented genus even for a knot.
func ExplainLink(r pipeline.Result, timings bool) string { return explain(r, timings, true) }

func explain(r pipeline.Result, timings, withGenus bool) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s\n\n", prose.Printable(r.Name), headline(r, withGenus))
	paragraph(&b, "Read as", prose.Printable(r.ReadAs))
	if r.Diagram != nil {
		paragraph(&b, "Diagram", aboutDiagram(r))
	}
	if r.Summands != nil {
		explainSummands(&b, r)
	}
	paragraph(&b, "Complement", aboutComplement(r))
	paragraph(&b, "Upper bound", aboutUpperBound(r))
	paragraph(&b, "Lower bound", aboutLowerBound(r))
	paragraph(&b, "Check", aboutCheck(r))
	if r.Profile != nil {
		explainSlopes(&b, r)
	}
	switch {
	case r.Verified && r.Profile != nil && r.Err == nil:
		paragraph(&b, "Verified", "The independent checker has accepted a proof of this value and these corners.")
	case r.Verified && r.Components > 1:
		paragraph(&b, "Verified", "The independent checker has accepted a proof of both values.")
	case r.Verified:
		paragraph(&b, "Verified", "The independent checker has accepted a proof of this value.")
	}
	paragraph(&b, "Note", prose.Printable(r.Note))
	if timings {
		paragraph(&b, "Time", fmt.Sprintf("%.3f seconds", r.Elapsed.Seconds()))
	}
	return b.String()
}

func headline(r pipeline.Result, withGenus bool) string {
	text := "crosscap number " + inWords(outcome.Bounds{Lower: r.Lower, Upper: r.Upper})
	if r.Status == pipeline.Pair {
		text = fmt.Sprintf("crosscap number %v, that is %d or %d", r, r.Lower, r.Upper)
	}
	if withGenus {
		text += "; unoriented genus " + inWords(r.Genus())
	}
	if r.Status != pipeline.Exact && r.Status != pipeline.Pair {
		text += fmt.Sprintf(" (%s)", r.Status)
	}
	return text
}

func inWords(b outcome.Bounds) string {
	switch {
	case b.IsExact():
		return b.String()
	case b.Upper >= 0:
		return fmt.Sprintf("%v, from %d to %d", b, b.Lower, b.Upper)
	case b.Lower > 0:
		return fmt.Sprintf("%v, at least %d", b, b.Lower)
	}
	return "not known"
}

func aboutDiagram(r pipeline.Result) string {
	var text string
	switch crossings := r.Diagram.Crossings(); {
	case crossings == 0:
		text = "No crossings."
	case r.Diagram.IsAlternating():
		text = prose.Plural(crossings, "crossing") + ", alternating."
	default:
		text = prose.Plural(crossings, "crossing") + ", not alternating."
	}
	if r.Components > 1 {
		text += fmt.Sprintf(" It has %d components.", r.Components)
	}
	if r.HiddenSplit {
		text += " Reidemeister moves turn it into a split diagram, which takes its place."
	}
	return text
}

// explainSummands gives a line to each summand, and cuts a long list short.
func explainSummands(b *strings.Builder, r pipeline.Result) {
	const most = 20
	paragraph(b, "Summands", "Circles that meet the diagram in two points, or in none, cut it into these pieces. "+
		"C is the crosscap number, and Γ the unoriented genus: the least 1-χ of a connected spanning surface, orientable or not.")
	for _, s := range r.Summands[:min(most, len(r.Summands))] {
		size := prose.Plural(s.Diagram.Crossings(), "crossing")
		if s.Components > 1 {
			size += fmt.Sprintf(" and %d components", s.Components)
		}
		if s.HiddenSplit {
			size += ", which Reidemeister moves split"
		}
		paragraph(b, "", fmt.Sprintf("- %s, by %s: C = %v, Γ = %v", size, s.Method, s, s.Genus()))
	}
	if len(r.Summands) > most {
		paragraph(b, "", fmt.Sprintf("- and %d more", len(r.Summands)-most))
	}
}

func aboutComplement(r pipeline.Result) string {
	c := r.Complement
	switch {
	case c == nil:
		return ""
	case r.Components > 1:
		return fmt.Sprintf("A triangulation of size %d, with one vertex on each boundary torus, whose edges %s are proved to be the meridians: %s",
			c.Triangulation.Size(), pipeline.MeridianText(c), c.Signature)
	case r.Summands != nil:
		return fmt.Sprintf("A one-vertex triangulation of size %d, glued from those of the summands, whose boundary edge %v is a meridian: %s",
			c.Triangulation.Size(), c.Meridian, c.Signature)
	}
	return fmt.Sprintf("A one-vertex triangulation of size %d, whose boundary edge %v is proved to be a meridian: %s",
		c.Triangulation.Size(), c.Meridian, c.Signature)
}

// paragraph writes text beside its heading, wrapped for a terminal. It keeps a
// formula on one line, and writes nothing for no text.
func paragraph(b *strings.Builder, heading, text string) {
	const indent, width = 13, 79
	if text == "" {
		return
	}
	const tie = "\x00"
	tied := strings.NewReplacer(" = ", tie+"="+tie, " ≤ ", tie+"≤"+tie, " ≥ ", tie+"≥"+tie, " > ", tie+">"+tie).Replace(text)
	fmt.Fprintf(b, "%-*s", indent-1, heading)
	column := indent - 1
	for word := range strings.FieldsSeq(tied) {
		length := 1 + utf8.RuneCountInString(word)
		if column+length > width && column >= indent {
			fmt.Fprintf(b, "\n%*s", indent-1, "")
			column = indent - 1
		}
		b.WriteString(" " + strings.ReplaceAll(word, tie, " "))
		column += length
	}
	b.WriteByte('\n')
}
