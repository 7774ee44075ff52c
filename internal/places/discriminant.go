package places

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/bignum"
	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/lift"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/uni"
	"github.com/germlib/germ/internal/zp"
)

// discriminant returns the resultant of f and ∂f/∂y by y, up to a constant factor.
// They must be coprime. It vanishes where a vertical line meets the curve twice at one
// point, to at least the second order if that point is singular, and where y has a pole.
func (c curve) discriminant(j *parallel.Job) uni.Poly {
	j.Fit("the discriminant", 400*c.discriminantDegree())
	k := c.f.Field()
	m, small := k.Small()
	switch {
	case k.IsQ():
		return curve{c.f.Primitive(), c.width, c.height}.integerDiscriminant(j)
	case !small:
		return subresultant(uni.Over(j, k), c.columns(j))
	}
	columns := reduce(c.columns(j), m)
	if float64(m.P) > c.discriminantDegree()+float64(c.width+c.height) {
		return uni.FromWords(interpolate(j, m, columns, int(c.discriminantDegree())))
	}
	return uni.FromWords(subresultant(uni.Mod(j, m), columns))
}

// discriminantDegree bounds the degree, by the bidegree and by the total degree.
func (c curve) discriminantDegree() float64 {
	w, h, d := float64(c.width), float64(c.height), float64(c.f.Degree())
	return min(w*(2*h-1), h*(d-1)+(h-1)*(d-h))
}

func reduce(columns []uni.Poly, m zp.Modulus) []uni.Words {
	images := make([]uni.Words, len(columns))
	for i, column := range columns {
		images[i], _ = uni.ToWords(column, m)
	}
	return images
}

// integerDiscriminant takes as many primes as the bound of Goldstein and Graham asks for:
// Hadamard's, with each entry of Sylvester's matrix replaced by its 1-norm.
func (c curve) integerDiscriminant(j *parallel.Job) uni.Poly {
	columns, squares := c.columns(j), new(bignum.Int)
	for _, column := range columns {
		norm := new(bignum.Int)
		for _, a := range column {
			norm.Add(norm, new(bignum.Int).Abs(a.Num()))
		}
		squares.Add(squares, bignum.Product(norm, norm))
	}
	height, degree := float64(c.height), int(c.discriminantDegree())
	bits := (height-0.5)*float64(squares.BitLen()) + height*math.Log2(height) + 2
	j.Fit("the discriminant", bits*float64(degree))
	var primes []zp.Modulus
	for m := range zp.Primes() {
		if lead, _ := uni.ToWords(columns[c.height], m); len(lead) > 0 {
			primes, bits = append(primes, m), bits-math.Log2(float64(m.P))
		}
		if j.Tick(2000); bits < 0 {
			break
		}
	}
	images := parallel.All(j, len(primes), float64(len(primes)*degree)*height*height*3, func(j *parallel.Job, i int) uni.Words {
		return interpolate(j, primes[i], reduce(columns, primes[i]), degree)
	})
	crt, residues, discriminant := lift.NewRemainders(primes), make([]uint32, len(primes)), make(uni.Poly, degree+1)
	for i := range discriminant {
		for p, image := range images {
			residues[p] = uni.Coef(image, i)
		}
		discriminant[i] = coeff.Q.Big(bignum.Balance(crt.Combine(j, residues), crt.Modulus()))
	}
	return uni.Trim(discriminant)
}

// interpolate returns the discriminant, of at most the given degree, from its values.
func interpolate(j *parallel.Job, m zp.Modulus, columns []uni.Words, degree int) uni.Words {
	r, fibre := uni.Mod(j, m), make(uni.Words, len(columns))
	var points, values uni.Words
	for a := uint32(0); len(points) <= degree; a++ {
		for i, column := range columns {
			fibre[i] = r.Evaluate(column, a)
		}
		if uni.Lead(fibre) != 0 {
			points, values = append(points, a), append(values, r.Resultant(fibre, r.Derivative(fibre)))
		}
	}
	return r.Interpolate(points, values)
}

// subresultant returns the discriminant by the remainder sequence of Collins and Brown.
func subresultant[E comparable](r uni.Ring[E], f [][]E) []E {
	g := make([][]E, len(f)-1)
	for i := range g {
		g[i] = r.Scale(r.K.Int(int64(i+1)), f[i+1])
	}
	g = trim(g)
	// In characteristic p the derivative can lose degree, and the resultant the poles of y.
	lost := r.Pow(f[len(f)-1], min(2, len(f)-1-len(g)))
	lead, scale := r.One(), r.One()
	for len(g) > 1 {
		gap := len(f) - len(g)
		rest, divisor := pseudoRemainder(r, f, g), r.Mul(lead, r.Pow(scale, gap))
		for i := range rest {
			rest[i] = r.Quo(rest[i], divisor)
		}
		f, g, lead = g, rest, g[len(g)-1]
		scale = r.Quo(r.Pow(lead, gap), r.Pow(scale, gap-1))
	}
	return r.Mul(lost, r.Quo(r.Pow(g[0], len(f)-1), r.Pow(scale, len(f)-2)))
}

// pseudoRemainder returns the remainder by g of lc(g)^(deg f − deg g + 1)·f.
func pseudoRemainder[E comparable](r uni.Ring[E], f, g [][]E) [][]E {
	f, degree := slices.Clone(f), len(g)-1
	for top := len(f) - 1; top >= degree; top-- {
		for i := range top {
			if f[i] = r.Mul(f[i], g[degree]); i >= top-degree {
				f[i] = r.Sub(f[i], r.Mul(f[top], g[i-top+degree]))
			}
		}
		r.Job.Tick(10 * top)
	}
	return trim(f[:degree])
}

func trim[E comparable](f [][]E) [][]E {
	for len(f) > 0 && len(f[len(f)-1]) == 0 {
		f = f[:len(f)-1]
	}
	return f
}
