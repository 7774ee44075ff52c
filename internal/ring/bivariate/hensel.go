package bivariate

import (
	"github.com/germlib/germ/internal/ring/uni"
)

// Series is a power series in y with coefficients in K[x]: a transposed plane.
type Series = Plane

// Hensel lifts a factorization at y = 0 to one over K[[y]]. Each factor but the last keeps its
// leading term in x. The last is the cofactor, and may have a greater degree than its seed.
type Hensel[E comparable] struct {
	Factors  []Dense[E]
	r        uni.Ring[E]
	prefixes []Dense[E] // the product of the factors before each
	inverses [][]E      // of the product of the other seeds, modulo each seed but the last
}

// NewHensel fails unless the seeds are coprime, and their product is the given one.
func NewHensel[E comparable](r uni.Ring[E], product []E, seeds ...[]E) (*Hensel[E], bool) {
	h, prefix := &Hensel[E]{r: r}, r.One()
	for _, seed := range seeds {
		h.Factors, h.prefixes = append(h.Factors, Dense[E]{seed}), append(h.prefixes, Dense[E]{prefix})
		prefix = r.Mul(prefix, seed)
	}
	ok := len(r.Sub(prefix, product)) == 0
	h.inverses = make([][]E, len(seeds)-1)
	for i := 0; ok && i < len(h.inverses); i++ {
		h.inverses[i], ok = r.InvMod(r.Quo(product, seeds[i]), seeds[i])
	}
	return h, ok
}

// Advance lifts the factors until their product is f modulo y^precision, one power of y at a time.
func (h *Hensel[E]) Advance(f Dense[E], precision int) {
	r, last := h.r, len(h.inverses)
	for e := len(h.Factors[0]); e < precision; e++ {
		var product []E // its coefficient of y^e, while the factors have none
		for i := 1; i <= last; i++ {
			h.prefixes[i] = append(h.prefixes[i], product)
			product = h.prefixes[i].ProductAt(r, h.Factors[i], e)
		}
		excess := r.Sub(f.Coef(e), product)
		var change []E // of the product so far, by the corrections
		for i, inverse := range h.inverses {
			seed := h.Factors[i][0]
			correction := r.Rem(r.Mul(r.Rem(excess, seed), inverse), seed)
			change = r.Add(r.Mul(change, seed), r.Mul(h.prefixes[i][0], correction))
			h.Factors[i], h.prefixes[i+1][e] = append(h.Factors[i], correction), r.Add(h.prefixes[i+1][e], change)
		}
		h.Factors[last] = append(h.Factors[last], r.Quo(r.Sub(excess, r.Mul(change, h.Factors[last][0])), h.prefixes[last][0]))
	}
}

// Coef returns coefficient e, which is 0 past the end.
func (f Dense[E]) Coef(e int) []E {
	if e < len(f) {
		return f[e]
	}
	return nil
}

// ProductAt returns coefficient e of f·g.
func (f Dense[E]) ProductAt(r uni.Ring[E], g Dense[E], e int) (sum []E) {
	for l := max(0, e+1-len(g)); l <= e && l < len(f); l++ {
		if len(f[l]) > 0 && len(g[e-l]) > 0 {
			sum = r.AddProduct(sum, f[l], g[e-l])
		}
	}
	r.Job.Tick(5 * e)
	return uni.Trim(sum)
}
