package search

import (
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/triangulation"
)

// none stands for no link.
const none = -1

// A passage leads through a tetrahedron, between two of its faces.
type passage struct {
	quads [2]int32 // forms
	odd   bool
	link  int32 // or none if the two faces are one
}

// A link joins a face to a later one, by passages or by way of faces that are earlier than both.
type link struct {
	from, to int32
	next     int32 // of the links to the same face
}

// loopGraph is the dual graph, filled in for the elimination of its faces one by
// one, those with the fewest neighbours first. A pass over the faces in that order then
// finds the shortest even and odd path for each link, through earlier faces only. Every
// cycle is two such paths between its last two faces, so the shortest is not missed.
type loopGraph struct {
	passages []passage
	links    []link  // in order of from, and then of to
	ends     []int32 // the links from face i are ends[i] to ends[i+1]
	arriving []int32 // by face: the first in the list of links to it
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

// fill makes the links, given the faces that each passage joins.
func (g *loopGraph) fill(faces int, joined [][2]int) {
	rank, neighbours, ends := eliminate(faces, joined)
	g.links, g.ends, g.arriving = make([]link, len(neighbours)), ends, slices.Repeat([]int32{none}, faces)
	for from := range int32(faces) {
		later := neighbours[ends[from]:ends[from+1]]
		for k, face := range later {
			later[k] = rank[face]
		}
		slices.Sort(later)
		for l := ends[from]; l < ends[from+1]; l++ {
			to := neighbours[l]
			g.links[l], g.arriving[to] = link{from, to, g.arriving[to]}, l
		}
	}
	for p, faces := range joined {
		i, j := rank[faces[0]], rank[faces[1]]
		g.passages[p].link = none
		if i != j {
			g.passages[p].link = g.onward(ends[min(i, j)], max(i, j))
		}
	}
}

// onward returns the first link from l on that goes to a face. There must be one.
func (g *loopGraph) onward(l, to int32) int32 {
	for g.links[l].to != to {
		l++
	}
	return l
}

// eliminate removes the vertices of a graph, least degree first, each time joining all the
// neighbours to one another. It returns when each went. The one of rank i then had the
// neighbours from ends[i] to ends[i+1].
func eliminate(vertices int, edges [][2]int) (rank, neighbours, ends []int32) {
	words := bitmap.Words(vertices)
	matrix, degrees := make(bitmap.Set, vertices*words), make([]int, vertices)
	adjacent := func(v int) bitmap.Set { return matrix[v*words:][:words] }
	recount := func(v int) {
		adjacent(v).Remove(v)
		degrees[v] = adjacent(v).Count()
	}
	for _, e := range edges {
		adjacent(e[0]).Add(e[1])
		adjacent(e[1]).Add(e[0])
	}
	for v := range vertices {
		recount(v)
	}
	rank, neighbours, ends = make([]int32, vertices), make([]int32, 0, 2*len(edges)), make([]int32, vertices+1)
	for turn := range vertices {
		v := slices.Index(degrees, slices.Min(degrees))
		for u := range adjacent(v).All {
			neighbours = append(neighbours, int32(u))
			adjacent(u).SetUnion(adjacent(u), adjacent(v))
			adjacent(u).Remove(v)
			recount(u)
		}
		rank[v], ends[turn+1], degrees[v] = int32(turn), int32(len(neighbours)), vertices
	}
	return rank, neighbours, ends
}
