package integer_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"crosscap/internal/arith/integer"
)

func Example() {
	x := integer.Of(math.MaxInt64)
	fmt.Println(x.Mul(x), x.Mul(x).Quo(x))
	// Output: 85070591730234615847396907784232501249 9223372036854775807
}

func TestOperationsMatchBigAroundEveryBoundary(t *testing.T) {
	var values []*big.Int
	for _, exponent := range []uint{0, 2, 31, 32, 61, 62, 63, 64, 130} {
		for offset := int64(-1); offset <= 1; offset++ {
			x := new(big.Int).Lsh(big.NewInt(1), exponent)
			x.Add(x, big.NewInt(offset))
			values = append(values, x, new(big.Int).Neg(x))
		}
	}
	check := func(what string, got integer.Int, want *big.Int) {
		t.Helper()
		word, fits := got.Int64()
		if got.Big().Cmp(want) != 0 || got.Cmp(integer.OfBig(want)) != 0 || got.Sign() != want.Sign() ||
			got.String() != want.String() || fits != want.IsInt64() || fits && word != want.Int64() {
			t.Fatalf("%s is %v, want %v", what, got, want)
		}
	}
	for _, a := range values {
		for _, b := range values {
			x, y, operands := integer.OfBig(a), integer.OfBig(b), fmt.Sprint(" of ", a, b)
			check("the sum"+operands, x.Add(y), new(big.Int).Add(a, b))
			check("the difference"+operands, x.Sub(y), new(big.Int).Sub(a, b))
			check("the negative"+operands, x.Neg(), new(big.Int).Neg(a))
			check("the product"+operands, x.Mul(y), new(big.Int).Mul(a, b))
			check("the gcd"+operands, x.GCD(y), new(big.Int).GCD(nil, nil, a, b))
			check("the spread"+operands, integer.Max(x, y).Sub(integer.Min(x, y)), new(big.Int).Abs(new(big.Int).Sub(a, b)))
			check("the order"+operands, integer.Of(int64(x.Cmp(y))), big.NewInt(int64(a.Cmp(b))))
			if b.Sign() != 0 {
				check("the quotient"+operands, x.Quo(y), new(big.Int).Quo(a, b))
			}
		}
	}
}
