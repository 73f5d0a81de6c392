package search

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"crosscap/internal/search/lp"
)

// Proof is the evidence for a lower bound, encoded as docs/reference/certificates.md says.
// A link that has a planar surface needs none.
type Proof struct {
	// Sphere is the tree that finds no normal sphere.
	Sphere []byte
	// Spanning is the tree that finds no fundamental spanning surface with
	// χ ≥ 2 − Lower, but for orientable ones with equality. The unknot has none.
	Spanning []byte
	// Classes take the place of both if there is a normal sphere: a tree like Spanning
	// for each parity class, in a certificate's order.
	Classes [][]byte
}

// The steps of a tree that the search takes.
const (
	opRefute byte = 0
	opSplit  byte = 2
	opCut    byte = 3
	opParity byte = 4
	opPiece  byte = 5
)

// proofWriter encodes the steps of a tree as they are taken, if it is on.
type proofWriter struct {
	*model
	on     bool
	sphere bool // the multipliers of a class's root are to serve as a sphere tree
	out    []byte

	byForm []int32 // the place among the multipliers of each numbered form that has one
}

func (p *proofWriter) split(s split) {
	if p.on {
		p.out = binary.AppendUvarint(append(p.out, opSplit), uint64(s.form))
		p.out = binary.AppendUvarint(p.out, uint64(s.at))
	}
}

func (p *proofWriter) cut(c *cut) {
	if !p.on {
		return
	}
	op := opCut
	if c.above != nil {
		op = opPiece
	}
	p.out = append(p.out, op)
	for _, count := range c.surface {
		p.out = binary.AppendUvarint(p.out, uint64(count))
	}
}

// parity writes the forms of a loop, which are in ascending order, by their gaps.
func (p *proofWriter) parity(forms []int32) {
	if p.on {
		p.out = binary.AppendUvarint(append(p.out, opParity), uint64(len(forms)))
		next := int32(0)
		for _, f := range forms {
			p.out, next = binary.AppendUvarint(p.out, uint64(f-next)), f+1
		}
	}
}

// refute writes the tableau's multipliers: a bitmap of their forms, then their
// values in order of form.
func (p *proofWriter) refute(t *lp.Tableau) {
	if !p.on {
		return
	}
	forms := p.forms() + t.Sums()
	p.byForm = slices.Grow(p.byForm[:0], forms)[:forms]
	p.out = append(p.out, opRefute)
	bitmap := len(p.out)
	p.out = append(p.out, make([]byte, (forms+7)/8)...)
	end := len(p.out)
	multipliers := t.Multipliers()
	for i, y := range multipliers {
		f := y.Form
		if f >= len(t.Forms) {
			f += p.forms() - len(t.Forms)
		}
		p.byForm[f] = int32(i)
		p.out[bitmap+f/8] |= 1 << (f % 8)
	}
	for at := bitmap; at < end; at++ {
		for set := p.out[at]; set != 0; set &= set - 1 {
			f := 8*(at-bitmap) + bits.TrailingZeros8(set)
			y := multipliers[p.byForm[f]].By
			if f >= p.forms() { // a certificate's form is half of what the sum exceeds its bound by
				y = y.Add(y)
			}
			if p.sphere && p.isReversedLean(f) {
				y = y.Neg()
			}
			if small, ok := y.Int64(); ok {
				p.out = binary.AppendVarint(p.out, small)
			} else {
				p.out = appendBigVarint(p.out, y.Big())
			}
		}
	}
}

// isReversedLean reports whether a form is a lean that starts from the later of its edges.
// In the sphere tree of a certificate, each starts from the earlier.
func (m *model) isReversedLean(f int) bool {
	i := f - m.lean(0)
	return 0 <= i && i < len(m.tori) && m.tori[i].even > m.tori[i].odd
}

// appendBigVarint is binary.AppendVarint for an integer of any size.
func appendBigVarint(out []byte, y *big.Int) []byte {
	z := new(big.Int).Lsh(y, 1)
	if y.Sign() < 0 {
		z.Not(z)
	}
	for ; z.BitLen() > 7; z.Rsh(z, 7) {
		out = append(out, byte(z.Bits()[0])|0x80)
	}
	return append(out, byte(z.Uint64()))
}
