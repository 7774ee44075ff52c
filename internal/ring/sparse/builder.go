package sparse

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// Builder collects terms in any order, with repeats and zeros, into a polynomial.
type Builder struct{ terms Poly }

// Builder returns an empty builder with room for the given number of terms.
func (r *Ring) Builder(room int) *Builder { return &Builder{r.reserve(room)} }

func (r *Ring) reserve(room int) Poly {
	return Poly{ring: r, exps: make([]uint32, 0, room*len(r.names)), coefs: make([]coeff.Elem, 0, room)}
}

// push appends a term, unless it is zero.
func (f *Poly) push(c coeff.Elem, exps []uint32) {
	if !c.IsZero() {
		f.exps, f.coefs = append(f.exps, exps...), append(f.coefs, c)
	}
}

// Add adds c·x^exps. It copies the exponents.
func (b *Builder) Add(c coeff.Elem, exps []uint32) { b.terms.push(c, exps) }

// AddPoly adds f.
func (b *Builder) AddPoly(f Poly) {
	b.terms.exps, b.terms.coefs = append(b.terms.exps, f.exps...), append(b.terms.coefs, f.coefs...)
}

// Len returns the number of terms collected, repeats included.
func (b *Builder) Len() int { return b.terms.Len() }

// Poly returns the sum, and empties the builder.
func (b *Builder) Poly(j *parallel.Job) Poly {
	f := b.terms
	b.terms = f.ring.Zero()
	sorted := true
	for i := 1; i < f.Len() && sorted; i++ {
		sorted = Compare(f.Exps(i-1), f.Exps(i)) < 0
	}
	if sorted {
		return f
	}
	type place struct {
		key   uint64 // the degree, and then as many exponents from the last as fit: it settles most comparisons
		index int
	}
	var few [8]place
	places, degrees := slices.Grow(few[:0], f.Len()), uint64(1)
	for i := range f.Len() {
		places = append(places, place{uint64(Degree(f.Exps(i))), i})
		degrees |= places[i].key
	}
	width := bits.Len64(degrees)
	for i := range places {
		exps := f.Exps(i)
		for v := len(exps) - 1; v > max(0, len(exps)-64/width); v-- {
			places[i].key = places[i].key<<width | uint64(exps[v])
		}
	}
	slices.SortFunc(places, func(a, b place) int {
		j.Tick(10)
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return compareTied(f.Exps(a.index), f.Exps(b.index))
	})
	sum := f.ring.reserve(f.Len())
	for i := 0; i < len(places); {
		c, exps := f.coefs[places[i].index], f.Exps(places[i].index)
		for i++; i < len(places) && slices.Equal(exps, f.Exps(places[i].index)); i++ {
			c = f.ring.field.Add(c, f.coefs[places[i].index])
			j.Tick(c.Cost())
		}
		sum.push(c, exps)
	}
	return sum
}

// fit raises a limit error if a polynomial of that size would not fit in memory.
func (r *Ring) fit(j *parallel.Job, terms, bits float64) {
	// Operands, scratch space and garbage take a few times the result's own size.
	const overhead = 8
	size := float64(4*len(r.names) + 24)
	if bits > 62 {
		size += 80 + bits/8
	}
	j.Fit("an expanded polynomial", overhead*terms*size)
}
