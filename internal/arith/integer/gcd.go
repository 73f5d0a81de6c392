package integer

// A Word is a signed machine integer.
type Word interface {
	~int | ~int16 | ~int32 | ~int64
}

// GCD returns the greatest common divisor of a and b, which is never negative. Neither may
// be the least W.
func GCD[W Word](a, b W) W {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// Bezout returns g = gcd(a, b) = s×a + t×b, with |s| and |t| at most max(a, b). Neither a
// nor b may be negative.
func Bezout[W Word](a, b W) (g, s, t W) {
	s, t, u, v := 1, 0, W(0), W(1)
	for b != 0 {
		q := a / b
		a, b, s, t, u, v = b, a-q*b, u, v, s-q*u, t-q*v
	}
	return a, s, t
}
