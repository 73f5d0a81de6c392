package normal

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"math/bits"
	"slices"

	"crosscap/internal/work/crew"
	"crosscap/internal/work/hugepage"
)

// SortStage is the name under which callers report that they are sorting.
const SortStage = "sorting"

// Sort puts the vectors in lexicographic order and drops repeats.
func (v *Vectors) Sort(ctx context.Context) error {
	sorted, err := Sorted(ctx, 1, v)
	if err == nil {
		*v = *sorted
	}
	return err
}

// Sorted returns the vectors of one or more tables with the same columns, in
// lexicographic order and without repeats, using up to that many cores. It may
// change how those tables are stored, though not what they hold.
func Sorted(ctx context.Context, workers int, tables ...*Vectors) (*Vectors, error) {
	size, starts := 1, make([]int, len(tables)+1)
	for i, table := range tables {
		size, starts[i+1] = max(size, table.size), starts[i]+table.rows
	}
	rows, columns := starts[len(tables)], tables[0].columns
	if rows <= checkEvery {
		workers = 1
	}
	s := sorter{tables, columns * size, crew.Options{Jobs: workers}}
	keys := hugepage.Make[sortKey](2 * rows)
	err := s.team.Each(ctx, "", len(tables), func(_ context.Context, _, i int) error {
		tables[i].widen(size)
		for row := range tables[i].rows {
			keys[starts[i]+row].table, keys[starts[i]+row].row = uint32(i), uint32(row)
		}
		return nil
	})
	if err == nil {
		err = s.sort(ctx, bucket{keys[:rows], keys[rows:], 0})
	}
	if err != nil {
		return nil, err
	}

	keys = slices.CompactFunc(keys[:rows], func(a, b sortKey) bool { return s.compare(a, b) == 0 })
	rows = len(keys)
	sorted := ZeroVectors(rows, columns, 8*size)
	err = s.team.Each(ctx, "", (rows+gatherRows-1)/gatherRows, func(_ context.Context, _, run int) error {
		for i := run * gatherRows; i < min(rows, (run+1)*gatherRows); i++ {
			copy(sorted.row(i), s.row(keys[i]))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return sorted, nil
}

// gatherRows is enough rows that two workers seldom fault in the same huge page.
const gatherRows = 1 << 14

// sorter is a radix sort of the rows of some tables, each of fewer than 2^32 rows.
type sorter struct {
	tables []*Vectors
	width  int // of a row, in bytes
	team   crew.Options
}

func (s *sorter) row(key sortKey) []byte { return s.tables[key.table].row(int(key.row)) }

// compare orders the keys of one bucket. Equal rows are never parted, so it also tells of
// any two keys whether their rows are equal.
func (s *sorter) compare(a, b sortKey) int {
	if a.digits != b.digits {
		return cmp.Compare(a.digits, b.digits)
	}
	return bytes.Compare(s.row(a), s.row(b))
}

// sort works in rounds. A worker finishes a small bucket, and hands the parts of
// a large one on to the next round.
func (s *sorter) sort(ctx context.Context, all bucket) error {
	small := max(checkEvery, len(all.keys)/(8*s.team.Workers()))
	for round := []bucket{all}; len(round) > 0; {
		next := make([][]bucket, len(round))
		err := s.team.Each(ctx, "", len(round), func(ctx context.Context, _, i int) error {
			parts := s.divide(nil, round[i])
			for len(parts) > 0 && len(round[i].keys) <= small {
				b := parts[len(parts)-1]
				if len(b.keys) > checkEvery && ctx.Err() != nil {
					return ctx.Err()
				}
				parts = s.divide(parts[:len(parts)-1], b)
			}
			next[i] = parts
			return nil
		})
		if err != nil {
			return err
		}
		round = slices.Concat(next...)
	}
	return nil
}

// checkEvery is a number of rows that takes well under a millisecond.
const checkEvery = 1 << 11

// sortKey carries eight bytes of a row, so that most passes stay in the cache.
type sortKey struct {
	digits     uint64
	table, row uint32
}

// bucket is rows of a radix sort that agree before the bytes that they carry,
// which end at the given offset.
type bucket struct {
	keys, spare []sortKey
	offset      int
}

// divide sorts a bucket by the first byte in which its rows differ, and appends
// the parts that need more sorting.
func (s *sorter) divide(parts []bucket, b bucket) []bucket {
	if len(b.keys) <= 8 {
		slices.SortFunc(b.keys, s.compare)
		return parts
	}
	var some, differ uint64
	for {
		for _, key := range b.keys {
			some |= key.digits
			differ |= key.digits ^ b.keys[0].digits
		}
		if differ != 0 {
			break
		}
		if b.offset >= s.width {
			return parts
		}
		for k := range b.keys {
			b.keys[k].digits = leadingBytes(s.row(b.keys[k])[b.offset:])
		}
		b.offset, some = b.offset+8, 0
	}

	shift := (bits.Len64(differ) - 1) & 56
	var next [256]int
	for _, key := range b.keys {
		next[byte(key.digits>>shift)]++
	}
	start := 0
	for digit, count := range next[:1+int(byte(some>>shift))] {
		next[digit] = start
		if count > 1 {
			parts = append(parts, bucket{b.keys[start:][:count], b.spare[start:][:count], b.offset})
		}
		start += count
	}
	for _, key := range b.keys {
		at := &next[byte(key.digits>>shift)]
		b.spare[*at] = key
		*at++
	}
	copy(b.keys, b.spare)
	return parts
}

func leadingBytes(row []byte) uint64 {
	if len(row) >= 8 {
		return binary.BigEndian.Uint64(row)
	}
	var padded [8]byte
	copy(padded[:], row)
	return binary.BigEndian.Uint64(padded[:])
}
