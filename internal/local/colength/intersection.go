package colength

import (
	"math/rand/v2"
	"slices"

	"github.com/germlib/germ/internal/local/graded"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// flagAttempts bounds the search for a flag in positive characteristic, where there may be none.
const flagAttempts = 12

// IntersectionTjurina returns the Tjurina number of the complete intersection of at most n
// equations through the origin, or false if the singularity is not isolated.
func (o Options) IntersectionTjurina(j *parallel.Job, r *sparse.Ring, equations []sparse.Poly) (int64, bool) {
	k := len(equations)
	vectors := make([]sparse.Vector, r.NumVars(), r.NumVars()+k*k)
	for i, f := range equations {
		for v, derivative := range f.Gradient() {
			vectors[v] = append(vectors[v], derivative)
		}
		for component := range k {
			vectors = append(vectors, slices.Repeat(sparse.Vector{r.Zero()}, k))
			vectors[r.NumVars()+i*k+component][component] = f
		}
	}
	singularLocus := func(j *parallel.Job) []sparse.Poly {
		return append(r.MaximalMinors(j, sparse.Jacobian(equations), sparse.Infinity), equations...)
	}
	return count(problem{System: graded.NewSystem(r, k, vectors), Options: o, support: singularLocus}.solve(j))
}

// IntersectionMilnor is like [Options.IntersectionTjurina] for the Milnor number.
func (o Options) IntersectionMilnor(j *parallel.Job, r *sparse.Ring, equations []sparse.Poly) (int64, bool) {
	random := rand.New(rand.NewPCG(1, 1))
	for attempt := 0; attempt < flagAttempts || r.Field().Char().Sign() == 0; attempt++ {
		if milnor, ok := o.leGreuel(j, r, equations); ok {
			return milnor, true
		}
		if attempt == 0 {
			if _, isolated := o.IntersectionTjurina(j, r, equations); !isolated {
				return 0, false
			}
		}
		// Adding multiples of later equations keeps the ideal, and in time makes the flag generic.
		equations = slices.Clone(equations)
		for i := range equations {
			for _, later := range equations[i+1:] {
				equations[i] = equations[i].AddScaled(r.Field().Int(1+random.Int64N(4<<min(attempt, 20))), later)
			}
		}
	}
	fault.Raise(fault.Unsupported, "in %s the formula of Lê and Greuel has infinite terms here; the Tjurina number is finite", r.Field())
	return 0, false
}

// leGreuel uses that, for the germs X_i cut out by the first i equations, μ(X_i) + μ(X_(i−1))
// is the colength of the first i−1 equations and the maximal minors of the Jacobian of the first i.
// If these are all finite, each X_i is an isolated complete intersection.
func (o Options) leGreuel(j *parallel.Job, r *sparse.Ring, equations []sparse.Poly) (int64, bool) {
	milnor, finite := o.Milnor(j, equations[0])
	jacobian := sparse.Jacobian(equations)
	for i := 1; i < len(equations) && finite; i++ {
		var sum int64
		sum, finite = o.Of(j, r, append(r.MaximalMinors(j, jacobian[:i+1], sparse.Infinity), equations[:i]...))
		milnor = sum - milnor
	}
	return milnor, finite
}
