package realalg

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// dyadic is the interval from index/2^scale to (index+1)/2^scale.
type dyadic struct {
	index *bignum.Int
	scale int
}

func (d dyadic) low() coeff.Elem {
	if d.scale <= 0 || d.index.Sign() == 0 {
		return coeff.Q.Big(new(bignum.Int).Lsh(d.index, uint(max(0, -d.scale))))
	}
	return coeff.Fraction(d.index, new(bignum.Int).Lsh(bignum.New(1), uint(d.scale)))
}

func (d dyadic) next() dyadic { return dyadic{new(bignum.Int).Add(d.index, bignum.New(1)), d.scale} }

// part returns number i of 2^depth equal parts.
func (d dyadic) part(depth int, i *bignum.Int) dyadic {
	index := new(bignum.Int).Lsh(d.index, uint(depth))
	return dyadic{index.Add(index, i), d.scale + depth}
}

// widen returns the index of the interval of a coarser scale that holds d.
func (d dyadic) widen(scale int) *bignum.Int {
	return new(bignum.Int).Rsh(d.index, uint(d.scale-scale))
}

// integers is a polynomial over Z, by ascending powers. Those of this file have no rational root.
type integers []bignum.Int

// reflect returns ±f(−x), with the leading coefficient of f.
func (f integers) reflect() integers {
	g := slices.Clone(f)
	for i := len(f) - 2; i >= 0; i -= 2 {
		g[i] = *new(bignum.Int).Neg(&f[i])
	}
	return g
}

// dilate returns a positive multiple of f(2^shift·x), in new memory.
func (f integers) dilate(shift int) integers {
	g := make(integers, len(f))
	for i := range f {
		g[i].Lsh(&f[i], uint(i*shift-min(0, shift)*(len(f)-1)))
	}
	return g
}

// translate replaces f by f(x+1).
func (f integers) translate(j *parallel.Job) integers {
	for done := range f {
		for i := len(f) - 2; i >= done; i-- {
			f[i].Add(&f[i], &f[i+1])
		}
		j.Tick((len(f) - done) * (10 + f[done].BitLen()/64))
	}
	return f
}

// variations counts the changes of sign, which bounds the positive roots and has their parity (Descartes).
func (f integers) variations() int {
	count, last := 0, 0
	for i := range f {
		if sign := f[i].Sign(); sign != 0 {
			if sign == -last {
				count++
			}
			last = sign
		}
	}
	return count
}

// positiveRoots returns the positive roots of an irreducible f, in ascending order.
func (f integers) positiveRoots(j *parallel.Job) []Number {
	// No root is larger than twice the greatest |fᵢ/fₙ|^(1/(n−i)) (Fujiwara).
	degree, bound := len(f)-1, 0
	for i := range degree {
		bound = max(bound, (f[i].BitLen()-f[degree].BitLen()+degree-i)/(degree-i))
	}
	all := dyadic{new(bignum.Int), -bound - 1}
	var intervals []dyadic
	switch f.variations() {
	case 0:
	case 1:
		intervals = []dyadic{all}
	default:
		j.Fit("the isolation of real roots", 8*float64(len(f))*float64(len(f))*float64(bound+2))
		intervals = f.dilate(-all.scale).bisect(j, all, nil)
	}
	roots := make([]Number, len(intervals))
	for i, interval := range intervals {
		roots[i] = Number{minpoly: f, interval: f.refine(j, interval, significantBits)}
	}
	return roots
}

// bisect appends the parts of d that isolate a root, where the roots of f in (0, 1) stand for
// those in d. It is the method of Vincent, Collins and Akritas, and destroys f.
func (f integers) bisect(j *parallel.Job, d dyadic, found []dyadic) []dyadic {
	test := f.dilate(0)
	slices.Reverse(test)
	switch test.translate(j).variations() {
	case 0:
		return found
	case 1:
		return append(found, d)
	}
	half := d.part(1, new(bignum.Int))
	found = f.dilate(-1).bisect(j, half, found)
	return f.dilate(-1).translate(j).bisect(j, half.next(), found)
}

// at returns the value at the low end of d, times 2^(degree·scale) if the scale is positive.
func (f integers) at(j *parallel.Job, d dyadic) *bignum.Int {
	x, scale := new(bignum.Int).Lsh(d.index, uint(max(0, -d.scale))), max(0, d.scale)
	j.Fit("a real algebraic number", float64(len(f))*float64(x.BitLen()+scale))
	value, term, last := new(bignum.Int).Set(&f[len(f)-1]), new(bignum.Int), len(f)-1
	for i := len(f) - 2; i >= 0; i-- {
		if f[i].Sign() == 0 {
			continue
		}
		power := x
		if last-i > 1 {
			power = new(bignum.Int).Exp(x, bignum.New(int64(last-i)), nil)
		}
		j.Tick(bignum.MulCost(value.BitLen()+power.BitLen(), power.BitLen()))
		value.Add(bignum.Mul(term, value, power), new(bignum.Int).Lsh(&f[i], uint(scale*(len(f)-1-i))))
		last = i
	}
	return value
}

// refine narrows an isolating interval until its index has the given length. It is Abbott's
// quadratic refinement: the secant picks one of many parts, and their number is squared if it was right.
func (f integers) refine(j *parallel.Job, d dyadic, length int) dyadic {
	if d.index.Sign() < 0 {
		mirror := f.reflect().refine(j, dyadic{new(bignum.Int).Not(d.index), d.scale}, length)
		return dyadic{mirror.index.Not(mirror.index), mirror.scale}
	}
	if d.index.BitLen() >= length {
		return d
	}
	left, right := f.at(j, d), f.at(j, d.next())
	for depth := 1; d.index.BitLen() < length; {
		depth = min(depth, length-d.index.BitLen())
		guess := new(bignum.Int).Lsh(left, uint(depth))
		part := d.part(depth, guess.Quo(guess, new(bignum.Int).Sub(left, right)))
		low, high := f.at(j, part), f.at(j, part.next())
		switch {
		case low.Sign() != high.Sign():
			d, left, right, depth = part, low, high, 2*depth
		case depth > 1:
			depth /= 2
		default:
			d = dyadic{part.index.Xor(part.index, bignum.New(1)), part.scale}
			left, right = f.at(j, d), f.at(j, d.next())
		}
	}
	return d
}
