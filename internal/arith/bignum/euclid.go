package bignum

// Lengths in bits. BenchmarkGCD shows where the methods cross.
const (
	// halvingBits is the least drop in length that is found from the leading part alone.
	halvingBits = 6000
	// longGCDBits is where that beats the quadratic gcd of math/big.
	longGCDBits = 100_000
	// guardBits keep the quotients of a leading part true for the whole numbers.
	guardBits = 64
)

// GCD returns the non-negative greatest common divisor as a new integer.
func GCD(x, y *Int) *Int { return tickedGCD(x, y, func(int) {}) }

func tickedGCD(x, y *Int, tick func(int)) *Int {
	if min(x.BitLen(), y.BitLen()) > longGCDBits {
		e := newEuclid(x, y, tick)
		e.reduce(longGCDBits / 4)
		x, y = e.rest[0], e.rest[1]
	}
	tick(4 * MulCost(x.BitLen(), y.BitLen()))
	return new(Int).GCD(nil, nil, x, y)
}

// Remainder runs Euclid's algorithm on m and x, for 0 ≤ x < m, up to the first remainder of at most the
// given length. It returns that with its cofactor t: it is t·x modulo m. It tells tick of its work, in nanoseconds.
func Remainder(m, x *Int, length int, tick func(int)) (remainder, t *Int) {
	e := newEuclid(m, x, tick, pair{new(Int), New(1)})
	e.reduce(length)
	return e.rest[1], e.cofactors[0][1]
}

// pair is a column on which the steps of Euclid's algorithm act.
type pair [2]*Int

// euclid holds two remainders, the greater first, and columns that undergo the same unimodular steps.
type euclid struct {
	rest      pair
	cofactors []pair
	tick      func(int)
	a, b      Int
	matrix    [4]Int
}

func newEuclid(x, y *Int, tick func(int), cofactors ...pair) *euclid {
	e := &euclid{rest: pair{new(Int).Set(x), new(Int).Set(y)}, cofactors: cofactors, tick: tick}
	e.normalize()
	return e
}

func (e *euclid) each(step func(*pair)) {
	step(&e.rest)
	for i := range e.cofactors {
		step(&e.cofactors[i])
	}
}

func (e *euclid) normalize() {
	for row := range e.rest {
		if e.rest[row].Sign() < 0 {
			e.each(func(p *pair) { p[row].Neg(p[row]) })
		}
	}
	if e.rest[0].Cmp(e.rest[1]) < 0 {
		e.each(func(p *pair) { p[0], p[1] = p[1], p[0] })
	}
}

// reduce goes on until the second remainder has at most the given length.
func (e *euclid) reduce(length int) {
	for e.rest[1].BitLen() > length {
		if !e.halve(length) && !e.leap(length) {
			quotient := Quotient(e.rest[0], e.rest[1])
			e.each(func(p *pair) { p[0], p[1] = p[1], p[0].Sub(p[0], Mul(&e.a, quotient, p[1])) })
		}
		e.tick(200 + e.rest[0].BitLen()/8)
	}
}

// halve takes the steps that shorten the numbers by up to a quarter, if there are enough. They depend only
// on the leading half (Knuth and Schönhage). A wrong last step is still unimodular, and so does no harm.
func (e *euclid) halve(length int) bool {
	size := e.rest[0].BitLen()
	drop := min(size-length, size/4)
	if drop < halvingBits || e.rest[1].BitLen() <= size-drop/2 {
		return false
	}
	shift := size - 2*drop - guardBits
	top := newEuclid(e.a.Rsh(e.rest[0], uint(shift)), e.b.Rsh(e.rest[1], uint(shift)), e.tick, pair{New(1), new(Int)}, pair{new(Int), New(1)})
	top.reduce(drop + guardBits)
	e.transform(top.cofactors[0][0], top.cofactors[1][0], top.cofactors[0][1], top.cofactors[1][1])
	e.normalize()
	return true
}

// leap takes all the steps that the leading words decide (Lehmer), if there are any.
func (e *euclid) leap(length int) bool {
	const leading = 62
	shift := max(0, e.rest[0].BitLen()-leading)
	x, y := e.a.Rsh(e.rest[0], uint(shift)).Int64(), e.a.Rsh(e.rest[1], uint(shift)).Int64()
	floor := int64(1) << min(leading, max(0, length+2-shift))
	var a, b, c, d int64 = 1, 0, 0, 1
	for y+c > floor && y+d > floor {
		q := (x + a) / (y + c)
		if q != (x+b)/(y+d) {
			break
		}
		a, b, c, d, x, y = c, d, a-q*c, b-q*d, y, x-q*y
	}
	if m := &e.matrix; b != 0 {
		e.transform(m[0].SetInt64(a), m[1].SetInt64(b), m[2].SetInt64(c), m[3].SetInt64(d))
	}
	return b != 0
}

// transform replaces each column (x, y) by (a·x + b·y, c·x + d·y).
func (e *euclid) transform(a, b, c, d *Int) {
	e.each(func(p *pair) {
		x, y := p[0], p[1]
		Mul(&e.a, x, a)
		Mul(&e.b, x, c)
		x.Add(&e.a, Mul(x, y, b))
		y.Add(&e.b, Mul(&e.a, y, d))
		e.tick(MulCost(x.BitLen(), d.BitLen()))
	})
}
