package normal_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscap/internal/enumerate/normal"
)

func ExampleVectors() {
	v := normal.NewVectors(3)
	for _, row := range [][]int64{{1, 0, 70000}, {0, 2, 0}, {1, 0, 70000}} {
		normal.Append(v, row)
	}
	_ = v.Sort(context.Background())
	for i := range v.Len() {
		fmt.Printf("%s\n", v.AppendText(nil, i, ' '))
	}
	// Output:
	// 0 2 0
	// 1 0 70000
}

func compare(a, b []*big.Int) int { return slices.CompareFunc(a, b, (*big.Int).Cmp) }

// randomTable returns mostly small entries, and a few of up to that many bits.
func randomTable(r *rand.Rand, rows, columns, length int) (*normal.Vectors, [][]*big.Int) {
	v := normal.NewVectors(columns)
	var want [][]*big.Int
	for range rows {
		row, words, fits := make([]*big.Int, columns), make([]int64, columns), true
		for j := range row {
			row[j] = big.NewInt(r.Int64N(3))
			if r.IntN(20) == 0 {
				row[j].Lsh(big.NewInt(1), uint(r.IntN(length+1))).Sub(row[j], big.NewInt(1))
			}
			words[j], fits = row[j].Int64(), fits && row[j].IsInt64()
		}
		if fits {
			normal.Append(v, words)
		} else {
			v.AppendBig(row)
		}
		want = append(want, row)
	}
	return v, want
}

func TestEveryViewOfARowAgrees(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, length := range []int{8, 9, 16, 17, 32, 63, 64, 65, 200} {
		const columns = 70
		v, want := randomTable(r, 30, columns, length)
		for i, row := range want {
			if got := "[" + string(v.AppendText(nil, i, ' ')) + "]"; got != fmt.Sprint(row) || compare(v.BigRow(i), row) != 0 {
				t.Fatalf("%s and %v, want %v", got, v.BigRow(i), row)
			}
			longest := slices.MaxFunc(row, (*big.Int).Cmp).BitLen()
			words, support := make([]int64, columns), make([]uint64, 2)
			if normal.Row(v, i, make([]int16, columns)) != (longest < 16) || normal.Row(v, i, words) != (longest < 64) {
				t.Fatalf("wrong about what fits %v", row)
			}
			v.Support(i, support)
			for j, x := range row {
				if int(support[j/64]>>(j%64)&1) != x.Sign() || longest < 64 && words[j] != x.Int64() {
					t.Fatalf("entry %d of %v", j, row)
				}
			}
		}
	}
}

func TestSortOrdersAndDropsRepeats(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, c := range []struct{ rows, columns, length, workers int }{
		{0, 3, 8, 1}, {20, 0, 8, 1}, {300, 3, 2, 1}, {500, 21, 16, 1}, {500, 9, 100, 1}, {9000, 11, 8, 4}, {9000, 2, 2, 4},
	} {
		v, want := randomTable(r, c.rows, c.columns, c.length)
		slices.SortFunc(want, compare)
		want = slices.CompactFunc(want, func(a, b []*big.Int) bool { return compare(a, b) == 0 })
		v, err := normal.Sorted(t.Context(), c.workers, v)
		if err != nil || v.Len() != len(want) {
			t.Fatalf("%+v: %d rows (%v), want %d", c, v.Len(), err, len(want))
		}
		for i, row := range want {
			if compare(v.BigRow(i), row) != 0 {
				t.Fatalf("%+v: row %d is %v, want %v", c, i, v.BigRow(i), row)
			}
		}
	}
}

func TestSortCanBeCancelled(t *testing.T) {
	v, _ := randomTable(rand.New(rand.NewPCG(3, 3)), 100, 5, 8)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if !errors.Is(v.Sort(ctx), context.Canceled) {
		t.Error("it went on")
	}
}

func TestAPileIsSortedAcrossItsTables(t *testing.T) {
	const rows, columns = 20000, 50
	pile, vector := normal.NewPile(columns), make([]int64, columns)
	for i := range int64(2 * rows) { // each twice, in descending order, the later ones wider
		n := rows - 1 - i%rows
		vector[0], vector[1], vector[2] = n/200, n%200, (rows-n)/15000*70000
		normal.Append(pile.Top(), vector)
	}
	sorted, err := normal.Sorted(t.Context(), 3, pile.Tables()...)
	if err != nil || sorted.Len() != rows || len(pile.Tables()) < 3 {
		t.Fatalf("%v, from %d tables", err, len(pile.Tables()))
	}
	for n := range int64(rows) {
		normal.Row(sorted, int(n), vector)
		if !slices.Equal(vector[:3], []int64{n / 200, n % 200, (rows - n) / 15000 * 70000}) {
			t.Fatalf("row %d begins %v", n, vector[:3])
		}
	}
}

// The Hilbert search clears one table for each face, and many faces have wide entries.
func TestATableThatIsClearedAndWidenedKeepsItsRoom(t *testing.T) {
	v := normal.NewVectors(3)
	for range 20 {
		v.Clear()
		normal.Append(v, []int32{1, 300, 2})
	}
	if room := cap(v.Packed(0, 1)); room > 64 {
		t.Errorf("one row of 6 bytes has room for %d", room)
	}
}

func TestAddsUpToOne(t *testing.T) {
	v := normal.NewVectors(6)
	normal.Append(v, []int32{0, 1, 2, 256, 257, 1 << 16})
	for j := range v.Columns() {
		if v.AddsUpToOne(0, []int{0, j}) != (j == 1) || v.AddsUpToOne(0, []int{1, j}) != (j == 0) {
			t.Errorf("wrong about column %d", j)
		}
	}
}
