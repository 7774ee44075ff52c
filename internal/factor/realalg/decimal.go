package realalg

import (
	"math/big"
	"strings"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/parallel"
)

// Embeddings returns the real embeddings of a number field, by ascending value of its generator.
func Embeddings(j *parallel.Job, k *coeff.Field) (embedded []*Field) {
	if k.IsPrime() {
		return []*Field{Rationals()}
	}
	roots := irreducibleRoots(j, k.MinPoly())
	sortNumbers(j, roots)
	for _, x := range roots {
		embedded = append(embedded, &Field{k, x})
	}
	return embedded
}

// Sends reports whether a has the value x, which must be a root of its minimal polynomial.
func (k *Field) Sends(j *parallel.Job, a coeff.Elem, x Number) bool {
	low, high := x.Interval()
	return k.Sign(j, k.Sub(a, low)) >= 0 && k.Sign(j, k.Sub(a, high)) <= 0
}

// Decimals returns the elements, correctly rounded to the given number of significant digits, or to an integer if
// that has more. A rational number whose decimal ends sooner is written as it is.
func (k *Field) Decimals(j *parallel.Job, digits int, elems ...coeff.Elem) []string {
	x, texts := k.generator, make([]string, len(elems))
	for i, a := range elems {
		if a.InPrimeField() {
			texts[i] = rationalDecimal(new(big.Rat).SetFrac(a.Num(), a.Den()), digits)
			continue
		}
		// Rounding is monotone, and an irrational number is no tie: the ends of a short enough interval agree.
		for {
			if low, high, ok := x.enclose(j, a.Coords()); ok && low.Sign() == high.Sign() && low.Sign() != 0 {
				if texts[i] = rounded(low, digits); texts[i] == rounded(high, digits) {
					break
				}
			}
			x = x.sharper(j)
		}
	}
	return texts
}

// enclose returns bounds of f(x) for an irrational x, by Horner's rule on fixed-point intervals that are
// rounded outwards. It returns false if the interval of x is too long for that.
func (x Number) enclose(j *parallel.Job, f uni.Poly) (low, high *big.Rat, ok bool) {
	if x.Sign() < 0 {
		x, f = x.Neg(), uni.Over(j, coeff.Q).Dilate(f, coeff.Q.Int(-1))
	}
	if x.interval.scale <= 0 {
		return nil, nil, false
	}
	nums, den := uni.Numerators(j, f)
	scale, ends := uint(x.interval.scale), [2]*bignum.Int{x.interval.index, x.interval.next().index}
	// least returns a lower bound of sign·f(x).
	least := func(sign int64) *big.Rat {
		value := new(bignum.Int)
		for i := len(nums) - 1; i >= 0; i-- {
			end := ends[0]
			if value.Sign() < 0 {
				end = ends[1]
			}
			j.Tick(bignum.MulCost(value.BitLen(), end.BitLen()))
			term := bignum.Product(nums[i], bignum.New(sign))
			value.Add(value.Rsh(bignum.Product(value, end), scale), term.Lsh(term, scale))
		}
		return new(big.Rat).SetFrac(value, new(bignum.Int).Lsh(den, scale))
	}
	high = least(-1)
	return least(1), high.Neg(high), true
}

func rationalDecimal(a *big.Rat, digits int) string {
	if a.IsInt() {
		return a.Num().String()
	}
	text := rounded(a, digits)
	if places, ends := a.FloatPrec(); ends && len(a.FloatString(places)) <= len(text) {
		return a.FloatString(places)
	}
	return text
}

// rounded writes a ≠ 0 with the given number of significant digits, or as an integer.
func rounded(a *big.Rat, digits int) string {
	// The first digit of |a| stands for 10^first.
	size := new(big.Rat).Abs(a)
	first := len(size.Num().String()) - len(size.Denom().String())
	power := new(big.Rat).SetInt(new(bignum.Int).Exp(bignum.New(10), bignum.New(int64(max(first, -first))), nil))
	if first < 0 {
		power.Inv(power)
	}
	if size.Cmp(power) < 0 {
		first--
	}
	places := max(0, digits-1-first)
	text := a.FloatString(places)
	if places > 0 && len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "-0")) > digits {
		return a.FloatString(places - 1) // it was rounded up to a power of ten
	}
	return text
}
