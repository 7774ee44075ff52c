package uni

import "github.com/germlib/germ/internal/run/parallel"

// MulTrunc returns f·g modulo x^n.
func (r Ring[E]) MulTrunc(f, g []E, n int) []E {
	u, v := Order(f), Order(g)
	if u < 0 || v < 0 || u+v >= n {
		return nil
	}
	n -= u + v
	if f, g = Truncate(f[u:], n), Truncate(g[v:], n); len(f)+len(g)-1 > n {
		if k, ok := r.K.(truncator[E]); ok {
			return MulPower(Trim(k.convolve(r.Job, f, g, n)), u+v)
		}
	}
	return MulPower(Truncate(r.Mul(f, g), n), u+v)
}

// truncator is offered by scalars for which the first coefficients of a product cost less than all.
type truncator[E comparable] interface {
	convolve(j *parallel.Job, f, g []E, length int) []E
}

// PowTrunc returns f^e modulo x^n.
func (r Ring[E]) PowTrunc(f []E, e, n int) []E {
	switch e {
	case 0:
		return Truncate(r.One(), n)
	case 1:
		return Truncate(f, n)
	}
	root := r.PowTrunc(f, e/2, n)
	square := r.MulTrunc(root, root, n)
	if e%2 == 0 {
		return square
	}
	return r.MulTrunc(square, f, n)
}

// InvSeries returns 1/f modulo x^n, by Newton's iteration. f(0) must be invertible.
func (r Ring[E]) InvSeries(f []E, n int) []E {
	if n <= 1 || len(f) <= 1 {
		return Truncate([]E{r.K.Inv(r.Job, Coef(f, 0))}, n)
	}
	half := (n + 1) / 2
	inverse := r.InvSeries(f, half)
	defect := MulPower(r.MulTrunc(f, inverse, n), -half)
	return r.Sub(inverse, MulPower(r.MulTrunc(inverse, defect, n-half), half))
}

// DivSeries returns f/g modulo x^n. g(0) must be invertible.
func (r Ring[E]) DivSeries(f, g []E, n int) []E {
	return r.MulTrunc(f, r.InvSeries(g, n-max(0, Order(f))), n)
}
