package certificate

import (
	"crosscap/internal/certificate/manifold"
	"crosscap/internal/certificate/states"
)

// Format is what the first key of every certificate says.
const Format = "crosscap-certificate"

// Version is the latest version of the format.
const Version = 3

// The kinds of proof.
const (
	MethodSearch = "search"
	MethodStates = "states"
	MethodSum    = "sum"
)

// Certificate claims that the crosscap number of a knot or link is Lower, which equals Upper.
type Certificate struct {
	Format  string `json:"format"` // Write fills in Format and Version
	Version int    `json:"version"`
	Name    string `json:"name"` // a label; nothing is proved about it
	Method  string `json:"method"`
	Lower   int    `json:"lower"`
	Upper   int    `json:"upper"`

	// Genus is the unoriented genus of a link of several components, which is never 0.
	// A knot leaves it 0: its proof settles the unoriented genus without claiming it.
	Genus int `json:"unoriented_genus,omitempty"`

	// For MethodStates.
	States *states.Certificate `json:"states,omitempty"`

	// For MethodSum.
	Sum *Sum `json:"sum,omitempty"`

	// For MethodSearch. The lower bound needs either SphereTree and SpanningTree, or
	// ClassTrees. The unknot needs no trees. Without a MeridianProof, the meridians are followed
	// through the DiagramProof, as they must be for a link's diagram.
	Triangulation string                  `json:"triangulation,omitempty"`
	Meridian      string                  `json:"meridian,omitempty"` // an edge T:AB for each component, with a space between two
	Surface       []int64                 `json:"surface,omitempty"`
	MeridianProof *manifold.MeridianProof `json:"meridian_proof,omitempty"`
	DiagramProof  *manifold.DiagramProof  `json:"diagram_proof,omitempty"`
	SphereTree    []byte                  `json:"sphere_tree,omitempty"`
	SpanningTree  []byte                  `json:"spanning_tree,omitempty"`
	ClassTrees    [][]byte                `json:"class_trees,omitempty"` // one for each parity class

	// For any method, if the slopes of a knot are claimed too.
	Slopes *Slopes `json:"slopes,omitempty"`
}

// A Sum is a diagram that is a connected sum or a split union of smaller ones.
type Sum struct {
	PD        [][4]int `json:"pd"`
	FreeLoops int      `json:"free_loops,omitempty"` // as in [states.Certificate]

	// Moves are pass moves, which lead to the diagram that shows the summands.
	Moves []byte `json:"moves,omitempty"`

	// Summands has a certificate, which must be about a diagram, for each
	// prime piece that has more than one crossing. They may come in any order
	// and with any labels, and one serves all the pieces that are its diagram or its mirror image.
	Summands []*Certificate `json:"summands,omitempty"`
}

// lowestVersion returns the first version of the format that has all the keys of c.
func (c *Certificate) lowestVersion() int {
	switch {
	case c.Genus != 0 || c.Sum != nil || c.ClassTrees != nil:
		return 3
	case c.DiagramProof != nil && c.MeridianProof == nil:
		return 3
	case c.Slopes != nil:
		return 2
	}
	return 1
}
