package uni

import (
	"math"
	"slices"
)

// hornerLength is the length up to which composition goes by Horner's rule.
const hornerLength = 16

// shiftLength is the same for a shift of words.
const shiftLength = 1024

// Evaluate returns f(a).
func (r Ring[E]) Evaluate(f []E, a E) (value E) {
	if a == value {
		return Coef(f, 0)
	}
	if k, ok := r.K.(evaluator[E]); ok {
		return k.evaluate(r, f, a)
	}
	for _, c := range slices.Backward(f) {
		value = r.K.Add(r.K.Mul(value, a), c)
	}
	return value
}

// evaluator is offered by scalars that have their own loop for Horner's rule.
type evaluator[E comparable] interface {
	evaluate(r Ring[E], f []E, a E) E
}

// Dilate returns f(c·x).
func (r Ring[E]) Dilate(f []E, c E) []E {
	dilated, power := slices.Clone(f), []E{r.K.Int(1)}
	for i := 1; i < len(f); i++ {
		power = r.K.Convolve(r.Job, power, []E{c})
		dilated[i] = r.K.Mul(f[i], power[0])
	}
	return Trim(dilated)
}

// Shift returns f(x + a).
func (r Ring[E]) Shift(f []E, a E) []E {
	var zero E
	if a == zero {
		return f
	}
	if _, flat := r.K.(accumulator[E]); flat && len(f) <= shiftLength {
		// Horner's rule in place: the loops on words read each entry before they write it.
		f = slices.Clone(f)
		for i := len(f) - 2; i >= 0; i-- {
			r.K.AddMultiple(r.Job, f[i:], a, f[i+1:])
		}
		return f
	}
	return r.Compose(f, []E{a, r.K.Int(1)})
}

// Compose returns f(g).
func (r Ring[E]) Compose(f, g []E) []E { return r.ComposeTrunc(f, g, math.MaxInt) }

// ComposeTrunc returns f(g) modulo x^n. It splits f in halves, f₀ + x^h·f₁ ↦ f₀(g) + g^h·f₁(g).
func (r Ring[E]) ComposeTrunc(f, g []E, n int) []E {
	if order := Order(g); order > 0 {
		f = Truncate(f, (n-1)/order+1)
	}
	var parts [][]E
	for chunk := range slices.Chunk(f, hornerLength) {
		var sum []E
		for i := range slices.Backward(chunk) {
			sum = r.Add(r.MulTrunc(sum, g, n), chunk[i:i+1])
		}
		parts = append(parts, Truncate(sum, n))
	}
	for step := hornerLength; len(parts) > 1; step = 2 {
		g = r.PowTrunc(g, step, n)
		for i := 0; i < len(parts); i += 2 {
			if parts[i/2] = parts[i]; i+1 < len(parts) {
				parts[i/2] = r.Add(parts[i], r.MulTrunc(parts[i+1], g, n))
			}
		}
		parts = parts[:(len(parts)+1)/2]
	}
	if len(parts) == 0 {
		return nil
	}
	return parts[0]
}

// Nodes is a product tree of distinct points, for evaluation and interpolation at all of them.
type Nodes[E comparable] struct {
	ring        Ring[E]
	points      []E
	product     []E
	left, right *Nodes[E]
	weights     []E // 1/product′ at each point, once an interpolation has needed them
}

// leafNodes is the number of points that are cheaper to evaluate one by one than to split.
const leafNodes = 32

// Nodes prepares one or more distinct points. The result serves one goroutine.
func (r Ring[E]) Nodes(points []E) *Nodes[E] {
	n := &Nodes[E]{ring: r, points: points, product: []E{r.K.Neg(points[0]), r.K.Int(1)}}
	if half := len(points) / 2; half > 0 {
		n.left, n.right = r.Nodes(points[:half]), r.Nodes(points[half:])
		n.product = r.Mul(n.left.product, n.right.product)
	}
	return n
}

// Product returns the monic polynomial whose roots are the points.
func (n *Nodes[E]) Product() []E { return n.product }

// Evaluate returns the values of f at the points.
func (n *Nodes[E]) Evaluate(f []E) []E { return n.appendValues(make([]E, 0, len(n.points)), f) }

func (n *Nodes[E]) appendValues(values, f []E) []E {
	f = n.ring.Rem(f, n.product)
	if len(n.points) > leafNodes {
		return n.right.appendValues(n.left.appendValues(values, f), f)
	}
	for _, a := range n.points {
		values = append(values, n.ring.Evaluate(f, a))
	}
	return values
}

// Interpolate returns the polynomial of least degree with the given value at each point.
func (n *Nodes[E]) Interpolate(values []E) []E {
	if n.weights == nil {
		n.weights = n.Evaluate(n.ring.Derivative(n.product))
		for i, w := range n.weights {
			n.weights[i] = n.ring.K.Inv(n.ring.Job, w)
			n.ring.Job.Tick(200)
		}
	}
	return n.lagrange(values, n.weights)
}

// lagrange returns the sum of values[i]·weights[i]·product/(x − points[i]).
func (n *Nodes[E]) lagrange(values, weights []E) []E {
	r, half := n.ring, len(values)/2
	if half == 0 {
		return Term(r.K.Mul(values[0], weights[0]), 0)
	}
	return r.Add(
		r.Mul(n.left.lagrange(values[:half], weights[:half]), n.right.product),
		r.Mul(n.right.lagrange(values[half:], weights[half:]), n.left.product))
}

// Interpolate returns the polynomial of least degree with the given values at distinct points.
func (r Ring[E]) Interpolate(points, values []E) []E {
	if len(points) == 0 {
		return nil
	}
	return r.Nodes(points).Interpolate(values)
}
