package sparse

import (
	"math/big"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// Limits of the substitution into dense jets.
const (
	hornerVars   = 3
	hornerDegree = 127
	hornerBox    = 1 << 13 // (degree+1)^variables
	hornerCells  = 1 << 16 // coefficients of all partial sums
	hornerTerms  = 5       // fewer are not worth the tables
)

// jetLayout numbers the monomials up to a degree in storage order. Their keys add under multiplication.
type jetLayout struct {
	radix   int
	keys    []int32 // by number
	numbers []int32 // by key
	starts  []int   // the first number of each degree, and the end
}

func newJetLayout(vars, degree int) (l jetLayout, ok bool) {
	l.radix = degree + 1
	box := 1
	for range vars {
		box *= l.radix
	}
	if box > hornerBox {
		return l, false
	}
	l.numbers = make([]int32, box)
	for d := range degree + 1 {
		l.starts = append(l.starts, len(l.keys))
		for z := 0; z <= d && (z == 0 || vars > 2); z++ {
			for y := 0; y+z <= d && (y == 0 || vars > 1); y++ {
				key := d - y - z + l.radix*(y+l.radix*z)
				l.numbers[key], l.keys = int32(len(l.keys)), append(l.keys, int32(key))
			}
		}
	}
	l.starts = append(l.starts, len(l.keys))
	return l, true
}

type jetTerm struct {
	key, degree int
	coef        *bignum.Int
}

// horner substitutes rational jets without constant term. After the variables are multiplied by a
// suitable integer, the jets are integral, so the work is in place and takes no gcd.
type horner struct {
	jetLayout
	f       Poly
	coefs   []bignum.Int // of f, made integral
	images  [][]jetTerm
	sums    [][]bignum.Int // one for each variable of f; 0 between uses
	product bignum.Int
}

// substituteDense is [Poly.Substitute] for jets in a few variables over Q. It may decline.
func (f Poly) substituteDense(j *parallel.Job, r *Ring, images []Poly, degree int64) (Poly, bool) {
	if !r.field.IsQ() || r.NumVars() == 0 || r.NumVars() > hornerVars || degree < 1 || degree > hornerDegree ||
		slices.ContainsFunc(images, func(g Poly) bool { return g.Order() == 0 }) {
		return Poly{}, false
	}
	if f = f.Jet(degree); f.Len() < hornerTerms {
		return Poly{}, false
	}
	layout, ok := newJetLayout(r.NumVars(), int(degree))
	if !ok || len(images)*len(layout.keys) > hornerCells {
		return Poly{}, false
	}
	scales, ok := integralScales(j, images, degree)
	if !ok {
		return Poly{}, false
	}
	h := horner{jetLayout: layout, f: f, coefs: coeff.Primitive(j, f.coefs), images: make([][]jetTerm, len(images)), sums: make([][]bignum.Int, len(images))}
	for v, g := range images {
		for exps, c := range g.Jet(degree).Terms() {
			term := jetTerm{degree: int(Degree(exps)), coef: coeff.Q.Mul(c, scales[Degree(exps)]).Num()}
			for _, e := range slices.Backward(exps) {
				term.key = term.key*h.radix + int(e)
			}
			h.images[v] = append(h.images[v], term)
		}
	}
	terms := make([]int32, f.Len())
	for i := range terms {
		terms[i] = int32(i)
	}
	slices.SortFunc(terms, func(a, b int32) int {
		j.Tick(10)
		if c := compareTied(f.Exps(int(b)), f.Exps(int(a))); c != 0 {
			return c
		}
		return int(b - a)
	})
	sum := h.newSum(j)
	h.addValue(j, sum, terms, len(images)-1, int(degree))
	return h.export(j, r, sum, coeff.Q.Div(j, f.coefs[0], coeff.Q.Big(&h.coefs[0])), scales), true
}

// integralScales returns the powers of an integer λ for which the jets are integral in λ·x.
// It declines if the denominators do not grow with the degree, as that would lengthen all numbers.
func integralScales(j *parallel.Job, images []Poly, degree int64) ([]coeff.Elem, bool) {
	q, scale, rate := coeff.Q, coeff.One(), 0
	powers := slices.Repeat([]coeff.Elem{scale}, int(degree)+1)
	for d := int64(1); d <= degree; d++ {
		powers[d] = q.Mul(powers[d-1], scale)
		for _, g := range images {
			for _, c := range g.Form(d).coefs {
				j.Tick(c.Cost())
				if c.IsInteger() || new(bignum.Int).Rem(powers[d].Num(), c.Den()).Sign() == 0 {
					continue
				}
				scale, rate = q.Mul(scale, q.Big(q.Mul(c, powers[d]).Den())), max(rate, c.Den().BitLen()/int(d))
				if scale.Bits() > 64+4*rate || scale.Bits() > coeff.MaxBits/int(degree) {
					return nil, false
				}
				for e := range d {
					powers[e+1] = q.Mul(powers[e], scale)
				}
			}
		}
	}
	return powers, true
}

// newSum returns a zero jet whose short coefficients share one allocation.
func (h *horner) newSum(j *parallel.Job) []bignum.Int {
	const room = 4
	j.Tick(20 * len(h.keys))
	sum, words := make([]bignum.Int, len(h.keys)), make([]big.Word, room*len(h.keys))
	for i := range sum {
		sum[i].SetBits(words[room*i : room*i : room*(i+1)])
	}
	return sum
}

// addValue adds to total the value, up to a degree, of the terms with the variables after v left out.
// They agree in those, and come by descending exponents from v down.
func (h *horner) addValue(j *parallel.Job, total []bignum.Int, terms []int32, v, degree int) {
	for v >= 0 && h.f.Exps(int(terms[0]))[v] == 0 {
		v--
	}
	if v < 0 {
		total[0].Add(&total[0], &h.coefs[terms[0]])
		return
	}
	if h.sums[v] == nil {
		h.sums[v] = h.newSum(j)
	}
	sum, order := h.sums[v], degree+1
	if len(h.images[v]) > 0 {
		order = h.images[v][0].degree
	}
	for power := int(h.f.Exps(int(terms[0]))[v]); power >= 0; power-- {
		count := 0
		for count < len(terms) && int(h.f.Exps(int(terms[count]))[v]) == power {
			count++
		}
		if room := degree - order*power; room >= 0 {
			h.multiply(j, sum, h.images[v], room)
			if count > 0 {
				h.addValue(j, sum, terms[:count], v-1, room)
			}
		}
		terms = terms[count:]
	}
	for i := range sum[:h.starts[degree+1]] {
		if sum[i].Sign() != 0 {
			total[i].Add(&total[i], &sum[i])
			sum[i].SetInt64(0)
		}
	}
}

// multiply works in place, from the top: the image has no constant term, so products only move up.
func (h *horner) multiply(j *parallel.Job, sum []bignum.Int, image []jetTerm, degree int) {
	for d := degree - 1; d >= 0; d-- {
		for i := h.starts[d]; i < h.starts[d+1]; i++ {
			if sum[i].Sign() == 0 {
				continue
			}
			for _, term := range image {
				if d+term.degree > degree {
					break
				}
				target := &sum[h.numbers[int(h.keys[i])+term.key]]
				target.Add(target, bignum.Mul(&h.product, &sum[i], term.coef))
			}
			j.Tick(len(image) * bignum.MulCost(sum[i].BitLen(), h.product.BitLen()))
			sum[i].SetInt64(0)
		}
	}
}

// export returns content·sum, with the scaling of the variables undone.
func (h *horner) export(j *parallel.Job, r *Ring, sum []bignum.Int, content coeff.Elem, scales []coeff.Elem) Poly {
	g, exps := r.Zero(), make([]uint32, r.NumVars())
	for d, scale := range scales {
		for i := h.starts[d]; i < h.starts[d+1]; i++ {
			if sum[i].Sign() == 0 {
				continue
			}
			for v, key := 0, int(h.keys[i]); v < len(exps); v, key = v+1, key/h.radix {
				exps[v] = uint32(key % h.radix)
			}
			g.push(coeff.Q.Mul(coeff.Q.Div(j, coeff.Q.Big(&sum[i]), scale), content), exps)
			j.Tick(2 * scale.Cost())
		}
	}
	return g
}
