package colength

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/local/inverse"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/parallel"
)

// image is a quotient modulo a prime.
type image struct {
	graded.Result
	modulus zp.Modulus
	table   *inverse.Table // if it was found by integration
}

// modulo returns the quotient modulo a prime. One of more than the given dimension may be called infinite.
func modulo(j *parallel.Job, s graded.System, m zp.Modulus, ceiling int64) image {
	if found, ok := generic(j, s, m); ok {
		return image{Result: found, modulus: m}
	}
	return withFunctionals(j, s, m, ceiling)
}

// withFunctionals is like [modulo], by a method that also gives the inverse system. The dense
// engine visits every monomial up to the corner, and integration only those outside the ideal.
func withFunctionals(j *parallel.Job, s graded.System, m zp.Modulus, ceiling int64) image {
	found := image{Result: graded.Dense(j, s, m, ceiling), modulus: m}
	if found.Verdict == graded.Thin {
		found.Result, found.table = integrated(j, reduced(s, m), ceiling)
	}
	return found
}

// integrated finds the quotient by an ideal, over its own field, from its inverse system.
func integrated(j *parallel.Job, s graded.System, ceiling int64) (graded.Result, *inverse.Table) {
	doubtful := s.UsualCorner()
	t, finite := inverse.IntegrateWhile(j, s.Ring, slices.Concat(s.Gens...), func(degree, colength int64) bool {
		if degree >= doubtful {
			j.LoseFavour()
		}
		return colength <= ceiling
	})
	if !finite {
		return infinite, nil
	}
	return graded.Result{Verdict: graded.Finite, Colength: int64(t.Len()), Corner: t.NilIndex(), Leading: staircase.Module{t.Leading(j)}}, t
}

// top returns a functional of the highest degree.
func (i image) top(j *parallel.Job, r *sparse.Ring) sparse.Poly {
	if i.table != nil {
		return i.table.Top(j)
	}
	return graded.Top(j, i.Result, r.Over(coeff.Residues(bignum.New(int64(i.modulus.P)))))
}

// Gorenstein is like [Options.Describe] for n equations, and also returns a functional of the highest
// degree that kills them. Its derivatives span the inverse system. So over Q, one that reduces to
// such a functional modulo a prime proves that the colength is no less than there.
func Gorenstein(j *parallel.Job, r *sparse.Ring, polys []sparse.Poly) (q Quotient, generator sparse.Poly, ok bool) {
	s := ideal(r, polys)
	known := problem{System: s}.search(j)
	limit, finite := known.atMost()
	if !finite {
		return q, generator, false
	}
	if m, small := r.Field().Small(); small {
		if found := withFunctionals(j, s, m, limit); found.Verdict == graded.Finite {
			return quotientOf(found.Result), found.top(j, r), true
		}
	} else if r.Field().IsQ() {
		for m := range s.Primes(j) {
			var found image
			if b := known.bound; b != nil && b.image.modulus == m && b.image.Orders == nil {
				found = b.image
			} else if found = withFunctionals(j, s, m, limit); found.Verdict != graded.Finite {
				continue
			}
			if generator, ok = inverse.Lift(j, polys, m, found.top(j, r)); ok {
				return quotientOf(found.Result), generator, true
			}
		}
	}
	inverse.Fit(j, r.NumVars(), limit)
	found, table := integrated(j, s, sparse.Infinity)
	return quotientOf(found), table.Top(j).Primitive(j), true
}
