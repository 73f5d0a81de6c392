package integer

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer of any size. The zero value is 0.
//
// A value is held in small exactly when its magnitude is below limit, which
// leaves room for the sum of two such values in an int64.
type Int struct {
	small int64
	large *big.Int // never written to once set
}

const limit = 1 << 62

// Of returns x as an Int.
func Of(x int64) Int {
	if -limit < x && x < limit {
		return Int{small: x}
	}
	return Int{large: big.NewInt(x)}
}

// OfBig returns a copy of x as an Int.
func OfBig(x *big.Int) Int {
	if x.IsInt64() {
		return Of(x.Int64())
	}
	return Int{large: new(big.Int).Set(x)}
}

// apply is the slow path of every operation.
func apply(op func(z, x, y *big.Int) *big.Int, x, y Int) Int {
	z := op(new(big.Int), x.view(), y.view())
	if z.IsInt64() {
		return Of(z.Int64())
	}
	return Int{large: z}
}

// view returns x as a big integer that must not be written to.
func (x Int) view() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

// Big returns x as a new big integer.
func (x Int) Big() *big.Int {
	if x.large != nil {
		return new(big.Int).Set(x.large)
	}
	return big.NewInt(x.small)
}

// Int64 returns x, and whether it fits.
func (x Int) Int64() (int64, bool) {
	if x.large == nil {
		return x.small, true
	}
	return x.large.Int64(), x.large.IsInt64()
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if x.large == nil && y.large == nil {
		return Of(x.small + y.small)
	}
	return apply((*big.Int).Add, x, y)
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	if x.large == nil && y.large == nil {
		return Of(x.small - y.small)
	}
	return apply((*big.Int).Sub, x, y)
}

// Neg returns -x.
func (x Int) Neg() Int {
	if x.large == nil {
		return Int{small: -x.small}
	}
	return Int{large: new(big.Int).Neg(x.large)}
}

// Mul returns x × y.
func (x Int) Mul(y Int) Int {
	if x.large == nil && y.large == nil && length(x.small)+length(y.small) <= 62 {
		return Int{small: x.small * y.small}
	}
	return apply((*big.Int).Mul, x, y)
}

func length(x int64) int { return bits.Len64(uint64(max(x, -x))) }

// Quo returns x / y, rounded towards zero. y must not be 0.
func (x Int) Quo(y Int) Int {
	if x.large == nil && y.large == nil {
		return Int{small: x.small / y.small}
	}
	return apply((*big.Int).Quo, x, y)
}

// GCD returns the greatest common divisor of x and y, which is never negative.
func (x Int) GCD(y Int) Int {
	if x.large != nil || y.large != nil {
		return apply(func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }, x, y)
	}
	return Int{small: GCD(x.small, y.small)}
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.large == nil && y.large == nil:
		return cmp.Compare(x.small, y.small)
	case x.large == nil:
		return -y.large.Sign()
	case y.large == nil:
		return x.large.Sign()
	}
	return x.large.Cmp(y.large)
}

// Sign returns -1, 0 or 1 as x is negative, zero or positive.
func (x Int) Sign() int { return x.Cmp(Int{}) }

// Append appends x in decimal to text.
func (x Int) Append(text []byte) []byte {
	if x.large != nil {
		return x.large.Append(text, 10)
	}
	return strconv.AppendInt(text, x.small, 10)
}

func (x Int) String() string { return string(x.Append(nil)) }

// Min returns the smaller of x and y.
func Min(x, y Int) Int {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the larger of x and y.
func Max(x, y Int) Int {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}
