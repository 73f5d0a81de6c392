package hilbert

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscap/internal/enumerate/dual"
	"crosscap/internal/enumerate/faces"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/testkit/tritest"
	"crosscap/internal/work/crew"
	"crosscap/surfaces"
)

func lines(v *normal.Vectors) []string {
	var text []string
	for i := range v.Len() {
		text = append(text, string(v.AppendText(nil, i, ' ')))
	}
	slices.Sort(text)
	return text
}

// cone returns some rays, and one cell that is all of the cone that they span.
func cone(rays ...[]int64) (*normal.Vectors, []faces.Cell) {
	v, cells := normal.NewVectors(len(rays[0])), make([]faces.Cell, 1)
	for i, ray := range rays {
		normal.Append(v, ray)
		cells[0].Rays = append(cells[0].Rays, int32(i))
	}
	return v, cells
}

// nonVertices returns what the cells add to the vertex surfaces.
func nonVertices(ctx context.Context, v *normal.Vectors, cells []faces.Cell, weight []int) (*normal.Vectors, error) {
	union, err := Bases(ctx, v, cells, Goal{Weight: weight}, crew.Options{})
	if err != nil {
		return nil, err
	}
	vertices, rest := lines(v), normal.NewVectors(v.Columns())
	for i := range union.Count {
		if _, found := slices.BinarySearch(vertices, string(union.Vectors.AppendText(nil, i, ' '))); !found {
			rest.AppendBig(union.Vectors.BigRow(i))
		}
	}
	return rest, nil
}

func others(t *testing.T, v *normal.Vectors, cells []faces.Cell, weight []int) []string {
	t.Helper()
	found, err := nonVertices(t.Context(), v, cells, weight)
	if err != nil {
		t.Fatal(err)
	}
	return lines(found)
}

// wideOthers is others with big integers alone.
func wideOthers(t *testing.T, v *normal.Vectors, cells []faces.Cell, weight []int) []string {
	t.Helper()
	rays, err := newRayTable(t.Context(), v, crew.Options{})
	s := newSearch(rays, weight, true)
	for _, cell := range cells {
		err = errors.Join(err, s.solveWith(t.Context(), newWide(rays), cell))
	}
	if err != nil {
		t.Fatal(err)
	}
	found, err := normal.Sorted(t.Context(), 1, s.out.Tables()...)
	if err != nil {
		t.Fatal(err)
	}
	return lines(found)
}

// Random equations give cones with far larger determinants than triangulations of
// the same size do, and candidates that only a later one reduces.
func TestRandomConesMatchTheDualAlgorithm(t *testing.T) {
	const tetrahedra, columns = 2, 14
	r := rand.New(rand.NewPCG(6, 7))
	for range 150 {
		equations := make([]normal.Equation, 2+r.IntN(2))
		for i := range equations {
			for j := range columns {
				if c := r.IntN(9) - 4; c != 0 && j%7 != 0 {
					equations[i] = equations[i].Plus(j, c)
				}
			}
		}
		equations = append([]normal.Equation{{{Column: 1, Coefficient: 1}, {Column: 6, Coefficient: 1}, {Column: 8, Coefficient: 1}}}, equations...)
		basis, err := dual.Basis(t.Context(), tetrahedra, normal.Standard, equations, crew.Options{Jobs: 1})
		if err != nil {
			t.Fatal(err)
		}
		supports, rays, rest := make([]uint64, basis.Len()), normal.NewVectors(columns), normal.NewVectors(columns)
		for i := range supports {
			basis.Support(i, supports[i:i+1])
		}
		for i, s := range supports {
			if slices.ContainsFunc(supports, func(other uint64) bool { return other != s && other&^s == 0 }) {
				rest.AppendBig(basis.BigRow(i))
			} else {
				rays.AppendBig(basis.BigRow(i))
			}
		}
		cells, err := faces.Partition(t.Context(), rays, normal.Standard, nil, nil, crew.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got, wide := others(t, rays, cells, nil), wideOthers(t, rays, cells, nil); !slices.Equal(got, lines(rest)) || !slices.Equal(wide, got) {
			t.Fatalf("%v: %d points in words and %d in big integers, want %d", equations, len(got), len(wide), rest.Len())
		}
	}
}

func TestWeightSelectsFromTheWholeBasis(t *testing.T) {
	list, err := surfaces.Vertices(t.Context(), tritest.Decode("nLLLLuQwkQcdfgijiklllmmhsxgsxjidbkvj"), surfaces.Standard, surfaces.Options{})
	if err != nil {
		t.Fatal(err)
	}
	v := (*normal.List)(list).Vectors()
	cells, err := faces.Partition(t.Context(), v, normal.Standard, nil, nil, crew.Options{})
	if err != nil {
		t.Fatal(err)
	}
	all, err := nonVertices(t.Context(), v, cells, nil)
	if err != nil {
		t.Fatal(err)
	}
	total := 0
	for j := 0; j < v.Columns(); j += 7 {
		weight, want, row := []int{j, j + 1, j + 5, j + 6}, normal.NewVectors(v.Columns()), make([]int32, v.Columns())
		for i := range all.Len() {
			normal.Row(all, i, row)
			if row[j]+row[j+1]+row[j+5]+row[j+6] == 1 {
				normal.Append(want, row)
			}
		}
		if got := others(t, v, cells, weight); !slices.Equal(got, lines(want)) || j == 0 && !slices.Equal(wideOthers(t, v, cells, weight), got) {
			t.Errorf("columns %v: %d surfaces of weight 1, want %d", weight, len(got), want.Len())
		}
		total += want.Len()
	}
	if total == 0 {
		t.Error("no surface has weight 1")
	}
}

// The cone x + y = n×z has the basis (k, n-k, 1). At n = 60,000 the rays fit in
// words but the numerators do not.
func TestOverflowFallsBackToBigIntegers(t *testing.T) {
	const n = 60_000
	v, cells := cone([]int64{n, 0, 1}, []int64{0, n, 1})
	rays, err := newRayTable(t.Context(), v, crew.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := newSearch(rays, nil, false)
	if err := s.solveWith(t.Context(), s.narrow, cells[0]); !errors.Is(err, errOverflow) {
		t.Fatalf("in words: %v", err)
	}
	// A weight keeps the list short.
	if got := others(t, v, cells, []int{0}); !slices.Equal(got, []string{"1 59999 1"}) {
		t.Errorf("got %v", got)
	}
}

func TestEntriesBeyondAnyWord(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 100)
	times := func(k int64) *big.Int { return new(big.Int).Mul(huge, big.NewInt(k)) }
	v := normal.NewVectors(4)
	v.AppendBig([]*big.Int{big.NewInt(3), new(big.Int), big.NewInt(1), times(3)})
	v.AppendBig([]*big.Int{new(big.Int), big.NewInt(3), big.NewInt(1), times(6)})
	want := []string{fmt.Sprint("1 2 1 ", times(5)), fmt.Sprint("2 1 1 ", times(4))}
	if got := others(t, v, []faces.Cell{{Rays: []int32{0, 1}}}, nil); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The cone over a simplex with edges of length 14. Its Hilbert basis is the 18 choose 4
// lattice points of the simplex, which are enough to be graded. Their numerators
// overflow unless they are put in lowest terms.
func TestAWidePolytopeStaysInWords(t *testing.T) {
	var corners [][]int64
	for i := range 5 {
		corners = append(corners, []int64{0, 0, 0, 0, 0, 1, 60_000})
		corners[i][i] = 14
	}
	v, cells := cone(corners...)
	rays, err := newRayTable(t.Context(), v, crew.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := newSearch(rays, nil, false)
	if err := s.solveWith(t.Context(), s.narrow, cells[0]); err != nil || s.count+len(corners) != 3060 {
		t.Errorf("%d points, %v", s.count+len(corners), err)
	}
	if !slices.Equal(others(t, v, cells, nil), wideOthers(t, v, cells, nil)) {
		t.Error("words and big integers differ")
	}
}

// A change of scale in one coordinate changes no Hilbert basis, but puts some of the
// compared entries beyond 32 bits and leaves others within.
func TestSmallAndLargePointsReduceEachOther(t *testing.T) {
	const big = 1 << 30
	v, cells := cone([]int64{7, 0, 3, 0}, []int64{0, 7, 2, 0})
	want := others(t, v, cells, nil)
	v, cells = cone([]int64{7 * big, 0, 3, 7}, []int64{0, 7, 2, 0})
	if got := others(t, v, cells, nil); len(want) == 0 || len(got) != len(want) {
		t.Errorf("got %v, want the like of %v", got, want)
	}
}

// expiring is a context that ends after it has been asked so many times.
type expiring struct {
	context.Context
	polls int
}

func (c *expiring) Err() error {
	c.polls--
	if c.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationInsideOneCell(t *testing.T) {
	for _, n := range []int64{1000, 1 << 40} {
		v, cells := cone([]int64{n, 0, 0, 1}, []int64{0, n, 0, 1}, []int64{0, 0, n, 1})
		if _, err := Bases(&expiring{t.Context(), 10}, v, cells, Goal{CountOnly: true}, crew.Options{Jobs: 1}); !errors.Is(err, context.Canceled) {
			t.Errorf("n = %d: %v", n, err)
		}
	}
}

func TestPointSetMatchesAScan(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 9))
	random := func(sum int32) []int32 {
		x, y := r.Int32N(sum/2), r.Int32N(sum/2)
		return []int32{x, y, sum - x - y}
	}
	below := func(bound []int32) func([]int32) bool {
		return func(p []int32) bool { return p[0] <= bound[0] && p[1] <= bound[1] && p[2] <= bound[2] }
	}
	var set pointSet
	for _, size := range []int{2000, 1000, 17} {
		var points [][]int32
		for set.reset(3); len(points) < size; {
			points = append(points, random(300+r.Int32N(3)*r.Int32N(40)))
			set.add(points[len(points)-1])
			if bound := random(302); set.anyAtMost(bound) != slices.ContainsFunc(points, below(bound)) {
				t.Fatalf("wrong about %v among %d points", bound, len(points))
			}
		}
		for i, p := range points {
			others, bound := points[i+1:], slices.Clone(p)
			if size >= firstGrading {
				others = slices.Delete(slices.Clone(points), i, i+1)
				bound[set.grade] /= 2
			}
			if set.isReducible(i, make([]int32, 3)) != slices.ContainsFunc(others, below(bound)) {
				t.Fatalf("wrong about point %d", i)
			}
		}
	}
}

// The cone x + y = 3z has two rays, and two more points in its Hilbert basis.
func Example() {
	rays, cells := cone([]int64{3, 0, 1}, []int64{0, 3, 1})
	rest, err := nonVertices(context.Background(), rays, cells, nil)
	fmt.Printf("%q %v\n", lines(rest), err)
	// Output: ["1 2 1" "2 1 1"] <nil>
}
