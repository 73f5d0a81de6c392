package normal

import (
	"encoding/binary"
	"math/big"
	"math/bits"

	"crosscap/internal/work/hugepage"
)

// Vectors is a table of vectors of non-negative integers of any size.
//
// Every entry takes the same number of bytes, as few as the largest needs, most
// significant first. Normal coordinates nearly always take one or two, and
// comparing two rows as bytes compares them lexicographically.
//
// Any number of goroutines may read a table that none is changing.
type Vectors struct {
	columns int
	size    int // bytes in an entry
	rows    int
	data    []byte
}

// NewVectors returns an empty table of vectors with that many entries each.
func NewVectors(columns int) *Vectors { return &Vectors{columns: columns, size: 1} }

// ZeroVectors returns a table of zeros, to be filled in through
// [Vectors.Entries] with numbers of at most the given length in bits.
func ZeroVectors(rows, columns, length int) *Vectors {
	size := max(1, (length+7)/8)
	return &Vectors{columns, size, rows, hugepage.Make[byte](rows * columns * size)}
}

// Entries is one vector of a table, open for writing.
type Entries struct {
	row  []byte
	size int
}

// Entries opens vector i. Different vectors may be written concurrently.
func (v *Vectors) Entries(i int) Entries { return Entries{v.row(i), v.size} }

// Scatter sets each of the columns of e, in order, to the corresponding value.
func Scatter[W Word](e Entries, columns []int32, values []W) {
	values = values[:len(columns)]
	switch e.size {
	case 1:
		for i, column := range columns {
			e.row[column] = byte(values[i])
		}
	case 2:
		for i, column := range columns {
			binary.BigEndian.PutUint16(e.row[2*column:], uint16(values[i]))
		}
	default:
		for i, column := range columns {
			for k := range e.size {
				e.row[(int(column)+1)*e.size-1-k] = byte(values[i] >> (8 * k))
			}
		}
	}
}

// SetBig sets one column.
func (e Entries) SetBig(column int, x *big.Int) { x.FillBytes(e.row[column*e.size:][:e.size]) }

// Len returns the number of vectors.
func (v *Vectors) Len() int { return v.rows }

// Columns returns the number of entries in a vector.
func (v *Vectors) Columns() int { return v.columns }

// Bits returns a bound on the length of an entry: each is below 2^Bits.
func (v *Vectors) Bits() int { return 8 * v.size }

// Packed returns the storage of the vectors from i up to j, which must not be changed.
func (v *Vectors) Packed(i, j int) []byte { return v.data[i*v.columns*v.size : j*v.columns*v.size] }

func (v *Vectors) row(i int) []byte {
	stride := v.columns * v.size
	return v.data[i*stride : (i+1)*stride]
}

// extend adds a row with room for entries of that many bits, and returns it.
func (v *Vectors) extend(length int) []byte {
	v.widen((length + 7) / 8)
	v.data = append(hugepage.Grow(v.data, v.columns*v.size), make([]byte, v.columns*v.size)...)
	v.rows++
	return v.row(v.rows - 1)
}

func (v *Vectors) widen(size int) {
	if size <= v.size {
		return
	}
	entries := v.rows * v.columns
	wide := make([]byte, entries*size, max(entries*size, cap(v.data)))
	for k := range v.size {
		for e := range entries {
			wide[(e+1)*size-v.size+k] = v.data[e*v.size+k]
		}
	}
	v.data, v.size = wide, size
}

// Word is a machine integer that can carry an entry.
type Word interface {
	~int16 | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32
}

// Append adds a vector, none of whose entries may be negative, to v.
func Append[W Word](v *Vectors, vector []W) {
	var all W
	for _, x := range vector {
		all |= x
	}
	row := v.extend(bits.Len64(uint64(all)))
	if v.size == 1 {
		row = row[:len(vector)]
		for j, x := range vector {
			row[j] = byte(x)
		}
		return
	}
	for j, x := range vector {
		for k, rest := (j+1)*v.size-1, uint64(x); rest != 0; k, rest = k-1, rest>>8 {
			row[k] = byte(rest)
		}
	}
}

// AppendBig adds a vector, none of whose entries may be negative.
func (v *Vectors) AppendBig(vector []*big.Int) {
	length := 0
	for _, x := range vector {
		length = max(length, x.BitLen())
	}
	row := v.extend(length)
	for j, x := range vector {
		x.FillBytes(row[j*v.size : (j+1)*v.size])
	}
}

// AppendRow adds vector i of another table with the same columns.
func (v *Vectors) AppendRow(from *Vectors, i int) {
	v.widen(from.size)
	if v.size > from.size {
		row, wide := from.row(i), v.extend(0)
		for j := range v.columns {
			copy(wide[(j+1)*v.size-from.size:], row[j*from.size:][:from.size])
		}
		return
	}
	v.data, v.rows = append(hugepage.Grow(v.data, v.columns*v.size), from.row(i)...), v.rows+1
}

// Clear removes all the vectors, and keeps their storage.
func (v *Vectors) Clear() { v.data, v.rows, v.size = v.data[:0], 0, 1 }

// Row copies vector i to dst, and reports whether its entries fit in a W.
func Row[W Word](v *Vectors, i int, dst []W) bool {
	row := v.row(i)
	dst = dst[:v.columns]
	if v.size == 1 {
		for j, b := range row {
			dst[j] = W(b)
		}
		return true
	}
	for j := range dst {
		var x int64
		for _, b := range row[j*v.size : (j+1)*v.size] {
			if x>>55 != 0 {
				return false
			}
			x = x<<8 | int64(b)
		}
		dst[j] = W(x)
		if int64(dst[j]) != x {
			return false
		}
	}
	return true
}

// BigRow returns vector i.
func (v *Vectors) BigRow(i int) []*big.Int {
	row := v.row(i)
	vector := make([]*big.Int, v.columns)
	for j := range vector {
		vector[j] = new(big.Int).SetBytes(row[j*v.size : (j+1)*v.size])
	}
	return vector
}

// AddsUpToOne reports whether the entries of vector i in some columns do. A column may repeat.
func (v *Vectors) AddsUpToOne(i int, columns []int) bool {
	row, sum := v.row(i), 0
	for _, j := range columns {
		entry := 0 // or, if it is more than 1, some other such number
		for _, b := range row[j*v.size:][:v.size] {
			entry = min(entry, 1)<<8 | int(b)
		}
		sum += entry
	}
	return sum == 1
}

// Support sets bit j%64 of dst[j/64] where entry j of vector i is not zero, and
// clears the other bits. The zero set is its complement.
func (v *Vectors) Support(i int, dst []uint64) {
	clear(dst)
	row := v.row(i)
	for k := range v.size {
		for j := range v.columns {
			dst[j>>6] |= (uint64(row[j*v.size+k]) + 255) >> 8 << (j & 63)
		}
	}
}
