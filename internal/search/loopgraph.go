package search

import (
	"math/bits"
	"slices"

	"crosscap/triangulation"
)

// none ends a list of passages or detours.
const none = -1

// A passage leads through a tetrahedron, between two of its faces.
type passage struct {
	quads [2]int32 // forms
	odd   bool
	link  int32 // or none if the two faces are one
	next  int32 // of the same link
}

// A link joins two faces, by passages or by way of faces that are eliminated earlier.
// It has the first of a list of each.
type link struct{ passage, detour int32 }

// A detour is two links that start at the same face, and stand for the link between their far ends.
type detour struct {
	first, second, link int32
	next                int32 // of the same link
}

// loopGraph is the dual graph, filled in for the elimination of its faces one by
// one, those with the fewest neighbours first. A pass over the detours in order then
// finds the shortest even and odd path for each link, through earlier faces only. Every
// cycle is two such paths between its last two faces, so the shortest is not missed.
type loopGraph struct {
	passages []passage
	detours  []detour
	links    []link
	ends     []int32 // the links from face i to later ones are ends[i] to ends[i+1]
}

func (m *model) newLoopGraph() *loopGraph {
	passages, joined, faces := m.passages()
	g := &loopGraph{passages: passages}
	g.fill(faces, joined)
	return g
}

// passages returns the six of each tetrahedron, the faces that each joins, and the number of faces.
func (m *model) passages() (passages []passage, joined [][2]int, faces int) {
	faceOf := make([][4]int, m.size) // from 1, so that 0 is unseen
	for t := range faceOf {
		for f := range 4 {
			if faceOf[t][f] == 0 {
				faces++
				faceOf[t][f] = faces
				if g := m.tri.Gluing(t, f); !g.IsBoundary() {
					faceOf[g.Tet][g.Perm.Of(f)] = faces
				}
			}
		}
	}
	passages, joined = make([]passage, 0, 6*m.size), make([][2]int, 0, 6*m.size)
	for t, edges := range m.edges {
		for i, e := range edges {
			// The total number of arcs in a face changes parity by these, from face a to face b.
			a, b := triangulation.EdgeEnds(i)
			q, r := m.quadsAcross(t, quadBeside(a, b))
			passages = append(passages, passage{quads: [2]int32{int32(q), int32(r)}, odd: m.parity[e] == 1})
			joined = append(joined, [2]int{faceOf[t][a] - 1, faceOf[t][b] - 1})
		}
	}
	return passages, joined, faces
}

// fill makes the links and the detours, given the faces that each passage joins.
func (g *loopGraph) fill(faces int, joined [][2]int) {
	rank, far, ends := eliminate(faces, joined) // far is the later face of each link
	detours := 0
	for i := range faces {
		later := far[ends[i]:ends[i+1]]
		for k, face := range later {
			later[k] = rank[face]
		}
		slices.Sort(later)
		detours += len(later) * (len(later) - 1) / 2
	}
	g.ends, g.links = ends, slices.Repeat([]link{{none, none}}, len(far))

	for p, faces := range joined {
		i, j := min(rank[faces[0]], rank[faces[1]]), max(rank[faces[0]], rank[faces[1]])
		g.passages[p].link = none
		if i != j {
			l := ends[i] + int32(slices.Index(far[ends[i]:], j))
			g.passages[p].link, g.passages[p].next = l, g.links[l].passage
			g.links[l].passage = int32(p)
		}
	}

	g.detours = make([]detour, 0, detours)
	for i := range faces {
		for a := ends[i]; a < ends[i+1]; a++ {
			l := ends[far[a]] // the later neighbours of face i are among those of this one, in the same order
			for b := a + 1; b < ends[i+1]; b++ {
				for far[l] != far[b] {
					l++
				}
				g.detours = append(g.detours, detour{a, b, l, g.links[l].detour})
				g.links[l].detour = int32(len(g.detours) - 1)
			}
		}
	}
}

// eliminate removes the vertices of a graph, least degree first, each time joining all the
// neighbours to one another. It returns when each went. The one of rank i then had the
// neighbours from ends[i] to ends[i+1].
func eliminate(vertices int, edges [][2]int) (rank, neighbours, ends []int32) {
	words := (vertices + 63) / 64
	matrix, degrees := make([]uint64, vertices*words), make([]int, vertices)
	adjacent := func(v int) []uint64 { return matrix[v*words:][:words] }
	recount := func(v int) {
		adjacent(v)[v/64] &^= 1 << (v % 64)
		degrees[v] = 0
		for _, word := range adjacent(v) {
			degrees[v] += bits.OnesCount64(word)
		}
	}
	for _, e := range edges {
		adjacent(e[0])[e[1]/64] |= 1 << (e[1] % 64)
		adjacent(e[1])[e[0]/64] |= 1 << (e[0] % 64)
	}
	for v := range vertices {
		recount(v)
	}
	rank, neighbours, ends = make([]int32, vertices), make([]int32, 0, 2*len(edges)), make([]int32, vertices+1)
	for turn := range vertices {
		v := slices.Index(degrees, slices.Min(degrees))
		for i, word := range adjacent(v) {
			for ; word != 0; word &= word - 1 {
				neighbours = append(neighbours, int32(64*i+bits.TrailingZeros64(word)))
			}
		}
		for _, neighbour := range neighbours[ends[turn]:] {
			u := int(neighbour)
			for i, word := range adjacent(v) {
				adjacent(u)[i] |= word
			}
			adjacent(u)[v/64] &^= 1 << (v % 64)
			recount(u)
		}
		rank[v], ends[turn+1], degrees[v] = int32(turn), int32(len(neighbours)), vertices
	}
	return rank, neighbours, ends
}
