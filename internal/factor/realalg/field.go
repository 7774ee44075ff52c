package realalg

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/factor/unifactor"
	"github.com/germlib/germ/internal/ring/uni"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// MaxDegree bounds the degree of a radical.
const MaxDegree = 1 << 14

// Field is Q, or a number field with an embedding in the reals.
type Field struct {
	*coeff.Field
	generator Number
}

// Rationals returns Q.
func Rationals() *Field { return &Field{Field: coeff.Q} }

// Embed returns k with its generator sent to x, and raises an error unless that is an embedding.
func Embed(j *parallel.Job, k *coeff.Field, x Number) *Field {
	if !k.IsNumberField() || x.SignOf(j, k.MinPoly()) != 0 {
		fault.Raise(fault.Invalid, "the number is not a value of the generator of %s", k)
	}
	return &Field{k, x}
}

// Generate returns Q(x), whose generator has the given name, and x as an element of it.
func Generate(x Number, name string) (*Field, coeff.Elem) {
	if a, ok := x.Rational(); ok {
		return Rationals(), a
	}
	k := coeff.Q.Extend(name, x.MinPoly())
	return &Field{k, x}, k.Generator()
}

// Sign returns the sign of a.
func (k *Field) Sign(j *parallel.Job, a coeff.Elem) int {
	if a.InPrimeField() {
		return a.Sign()
	}
	return k.generator.SignOf(j, a.Coords())
}

// Roots returns the distinct real roots of f ≠ 0, in ascending order.
func (k *Field) Roots(j *parallel.Job, f uni.Poly) []Number {
	var roots []Number
	r := uni.Over(j, k.Field)
	for _, factor := range unifactor.Factor(j, coeff.Q, unifactor.Norm(j, k.Field, f)) {
		candidates := irreducibleRoots(j, factor.Poly)
		if k.Degree() > 1 && len(candidates) > 0 {
			// The others are roots of the conjugates of f only.
			common := r.GCD(f, factor.Poly)
			candidates = slices.DeleteFunc(candidates, func(x Number) bool {
				low, high := x.Interval()
				return k.Sign(j, r.Evaluate(common, low))*k.Sign(j, r.Evaluate(common, high)) > 0
			})
		}
		roots = append(roots, candidates...)
	}
	sortNumbers(j, roots)
	return roots
}

func sortNumbers(j *parallel.Job, numbers []Number) {
	slices.SortFunc(numbers, func(x, y Number) int { return x.Compare(j, y) })
}

func irreducibleRoots(j *parallel.Job, monic uni.Poly) []Number {
	if len(monic) == 2 {
		return []Number{FromRational(coeff.Q.Neg(monic[0]))}
	}
	f := integers(coeff.Primitive(j, monic))
	roots := f.positiveRoots(j)
	for _, x := range f.reflect().positiveRoots(j) {
		roots = append(roots, x.Neg())
	}
	return roots
}

// Radical returns the positive n-th root of |a|, or 0 for 0.
func (k *Field) Radical(j *parallel.Job, a coeff.Elem, n int64) Number {
	if k.Sign(j, a) < 0 {
		a = k.Neg(a)
	}
	if a.IsZero() {
		return Number{}
	}
	if a.InPrimeField() {
		a, n = extractRoots(j, a, n)
	}
	if n > MaxDegree {
		fault.Raise(fault.Limit, "an algebraic number of degree %d is above the limit of %d", n, MaxDegree)
	}
	f := uni.Term(coeff.One(), int(n))
	f[0] = k.Neg(a)
	if !a.InPrimeField() {
		roots := k.Roots(j, f)
		return roots[len(roots)-1]
	}
	if n == 1 {
		return FromRational(a)
	}
	// Capelli: x^n − a is irreducible if a > 0 is not a p-th power for any prime p dividing n.
	return integers(coeff.Primitive(j, f)).positiveRoots(j)[0]
}

// extractRoots returns b and the least m with b^(1/m) = a^(1/n), for a rational a > 0.
func extractRoots(j *parallel.Job, a coeff.Elem, n int64) (b coeff.Elem, m int64) {
	if a.IsOne() {
		return a, 1
	}
	for p := int64(2); p <= min(n, int64(a.Bits())); p++ {
		for n%p == 0 {
			num, exactNum := integerRoot(j, a.Num(), p)
			den, exactDen := integerRoot(j, a.Den(), p)
			if !exactNum || !exactDen {
				break
			}
			a, n = coeff.Fraction(num, den), n/p
		}
	}
	return a, n
}

// integerRoot returns the n-th root of x > 0, rounded down, and whether it is exact.
// Newton's iteration descends to it from the root of the leading half of x.
func integerRoot(j *parallel.Job, x *bignum.Int, n int64) (*bignum.Int, bool) {
	if int64(x.BitLen()) <= n {
		return bignum.New(1), bignum.IsOne(x)
	}
	half := max(1, int64(x.BitLen())/n/2)
	root, _ := integerRoot(j, new(bignum.Int).Rsh(x, uint(half*n)), n)
	root.Lsh(root.Add(root, bignum.New(1)), uint(half))
	for {
		j.Tick(4 * bignum.MulCost(x.BitLen(), x.BitLen()))
		power := new(bignum.Int).Exp(root, bignum.New(n-1), nil)
		next := bignum.Product(root, bignum.New(n-1))
		next.Quo(next.Add(next, bignum.Quotient(x, power)), bignum.New(n))
		if next.Cmp(root) >= 0 {
			return root, bignum.Product(power, root).Cmp(x) == 0
		}
		root = next
	}
}
