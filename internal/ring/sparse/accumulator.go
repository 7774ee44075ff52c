package sparse

import (
	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/run/parallel"
)

// accumulator sums the coefficients of a product f·g, one slot for each monomial.
type accumulator interface {
	// addRow adds term i of f times term from+l of g to slots[l], of count slots so far.
	addRow(j *parallel.Job, i, from int, slots []int32, count int)
	sum(slot int32) coeff.Elem
}

func newAccumulator(j *parallel.Job, f, g Poly) accumulator {
	k := f.ring.field
	if m, ok := k.Small(); ok {
		return &residueSums{m: m, f: residues(f, m), g: residues(g, m)}
	}
	if k.IsQ() && (f.Bits()+g.Bits() > 56 || !f.isIntegral() || !g.isIntegral()) {
		s := &integerSums{f: coeff.Cleared(j, f.coefs), g: coeff.Cleared(j, g.coefs)}
		s.scale = k.Div(j, k.Mul(f.coefs[0], g.coefs[0]), k.Big(bignum.Product(&s.f[0], &s.g[0])))
		if length := longest(s.f) + longest(s.g); length <= bignum.ShortBits {
			return &shortSums{s, bignum.NewSums(length), 8 + length/32}
		}
		return s
	}
	if k.Packed() != nil {
		return &packedSums{k: k, f: f.coefs, g: g.coefs}
	}
	if wantsNumberSums(f, g) {
		return newNumberSums(j, f, g)
	}
	return &fieldSums{k: k, f: f.coefs, g: g.coefs}
}

func (f Poly) isIntegral() bool {
	for _, c := range f.coefs {
		if !c.IsInteger() {
			return false
		}
	}
	return true
}

func grown[T any](sums []T, count int) []T { return append(sums, make([]T, count-len(sums))...) }

// residueSums delays reduction: its sums stay below p².
type residueSums struct {
	m          zp.Modulus
	f, g, sums []uint64
}

func residues(f Poly, m zp.Modulus) []uint64 {
	words := make([]uint64, f.Len())
	for i, c := range f.coefs {
		r, _ := c.Mod(m)
		words[i] = uint64(r)
	}
	return words
}

func (s *residueSums) addRow(j *parallel.Job, i, from int, slots []int32, count int) {
	s.sums = grown(s.sums, count)
	a, g, square := s.f[i], s.g[from:], uint64(s.m.P)*uint64(s.m.P)
	for l, slot := range slots {
		x := s.sums[slot] + a*g[l]
		s.sums[slot] = min(x, x-square)
	}
	j.Tick(4 * len(slots))
}

func (s *residueSums) sum(slot int32) coeff.Elem { return coeff.FromResidue(s.m.Reduce(s.sums[slot])) }

// integerSums clears denominators first, so that no gcd is taken for a term product.
type integerSums struct {
	f, g, sums []bignum.Int
	scale      coeff.Elem
	product    bignum.Int
}

func (s *integerSums) addRow(j *parallel.Job, i, from int, slots []int32, count int) {
	s.sums = grown(s.sums, count)
	for l, slot := range slots {
		s.sums[slot].Add(&s.sums[slot], bignum.Mul(&s.product, &s.f[i], &s.g[from+l]))
		j.Tick(bignum.MulCost(s.f[i].BitLen(), s.g[from+l].BitLen()))
	}
}

func (s *integerSums) sum(slot int32) coeff.Elem {
	return coeff.Q.Mul(coeff.Q.Big(&s.sums[slot]), s.scale)
}

func longest(integers []bignum.Int) (length int) {
	for i := range integers {
		length = max(length, integers[i].BitLen())
	}
	return length
}

// shortSums is like integerSums for numbers of a few words.
type shortSums struct {
	*integerSums
	flat *bignum.Sums
	cost int
}

func (s *shortSums) addRow(j *parallel.Job, i, from int, slots []int32, count int) {
	s.flat.Grow(count)
	for l, slot := range slots {
		s.flat.AddProduct(int(slot), &s.f[i], &s.g[from+l])
	}
	j.Tick(min(len(slots), 1<<24) * s.cost)
}

func (s *shortSums) sum(slot int32) coeff.Elem {
	return coeff.Q.Mul(coeff.Q.Big(s.flat.Take(int(slot))), s.scale)
}

// packedSums works on the words of a small extension.
type packedSums struct {
	k    *coeff.Field
	f, g []coeff.Elem
	sums []uint32
}

func (s *packedSums) addRow(j *parallel.Job, i, from int, slots []int32, count int) {
	s.sums = grown(s.sums, count)
	words, a, g := s.k.Packed(), s.f[i].Residue(), s.g[from:]
	for l, slot := range slots {
		s.sums[slot] = words.Add(s.sums[slot], words.Mul(a, g[l].Residue()))
	}
	j.Tick(min(len(slots), 1<<22) * (4 + words.Cost()))
}

func (s *packedSums) sum(slot int32) coeff.Elem { return s.k.FromWord(s.sums[slot]) }

type fieldSums struct {
	k          *coeff.Field
	f, g, sums []coeff.Elem
}

func (s *fieldSums) addRow(j *parallel.Job, i, from int, slots []int32, count int) {
	s.sums = grown(s.sums, count)
	for l, slot := range slots {
		s.sums[slot] = s.k.Add(s.sums[slot], s.k.Mul(s.f[i], s.g[from+l]))
		j.Tick(s.sums[slot].Cost())
	}
}

func (s *fieldSums) sum(slot int32) coeff.Elem { return s.sums[slot] }
