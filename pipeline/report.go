package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"crosscap/internal/prose"
)

// NotVerified begins the note of a result that is [Result.Unverified].
const NotVerified = "not verified: "

// noResult is the result that has no bounds at all.
func noResult(name string, err error) Result {
	if bad, ok := errors.AsType[badInput](err); ok {
		err = bad.error
	}
	return Result{Name: name, Upper: -1, GenusUpper: -1, Status: Error, Err: err, Failed: true, Note: err.Error()}
}

// report gathers the findings in a result.
func report(ctx context.Context, in input, found findings, proof certified, misnomer string, stopped error, opts Options) Result {
	r := Result{
		Name:          in.name,
		ReadAs:        strings.Join(in.readAs, ", and "),
		Components:    in.components(),
		Lower:         found.crosscap.Lower,
		Upper:         found.crosscap.Upper,
		GenusLower:    found.genus.Lower,
		GenusUpper:    found.genus.Upper,
		Method:        found.method,
		Basis:         found.basis,
		Surface:       found.surface,
		GreatestEuler: found.greatestEuler,
		Summands:      found.sum.results(ctx),
		HiddenSplit:   found.sum != nil && found.sum.moves != nil,
		Complement:    found.complement,
		Diagram:       in.diagram,
		State:         found.state,
		Profile:       found.slopes.profile,
		SlopesProved:  found.slopes.finished,
		EitherHand:    eitherHand(in, found),
		Certificate:   proof.text,
		Verified:      proof.verified,
		Err:           stopped,
	}
	switch {
	case stopped == nil:
		r.Status = Pair
	case isSkip(stopped):
		r.Status = Skipped
	case isLimit(ctx, stopped):
		r.Status, r.Err = Timeout, context.Cause(ctx)
		if errors.Is(r.Err, ErrMemory) {
			r.Status = Skipped
		}
	case r.Lower == 0 && r.Upper < 0:
		return noResult(in.name, stopped)
	default:
		r.Status, r.Failed = Skipped, true
	}
	if r.Lower == r.Upper {
		r.Status = Exact
		r.Unverified = opts.Verify && !r.Verified
	}
	r.Note = joinNotes(aboutStop(r), in.caveat, aboutSlopes(r, opts), misnomer, aboutReduction(in, proof), aboutProof(proof))
	return r
}

func joinNotes(notes ...string) string {
	return strings.Join(slices.DeleteFunc(notes, func(note string) bool { return note == "" }), "; ")
}

func aboutStop(r Result) string {
	switch {
	case r.Err == nil:
		return ""
	case r.Unverified:
		return NotVerified + r.Err.Error()
	}
	return r.Err.Error()
}

func aboutSlopes(r Result, opts Options) string {
	switch {
	case !opts.Slopes || r.SlopesProved:
		return ""
	case r.Profile != nil && r.Profile.IsComplete():
		return "the sign of the slopes is not settled"
	}
	return "the slopes are not all proved"
}

// aboutReduction says that the diagram is not the one given, as a certificate cannot.
func aboutReduction(in input, proof certified) string {
	if in.reduced == 0 {
		return ""
	}
	note := fmt.Sprintf("Reidemeister moves reduced the diagram from %s to %d", prose.Plural(in.reduced, "crossing"), in.diagram.Crossings())
	if proof.verified || proof.text != nil {
		note += ", and the proof is about the reduced one: it does not cover the moves"
	}
	return note
}

func aboutProof(proof certified) string {
	if proof.untied {
		return "the verified proof is about the triangulation, and does not tie it to the diagram"
	}
	return ""
}
