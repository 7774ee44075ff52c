package puiseux

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// Class is a class of conjugate branches: a path from the root of the tree to a leaf.
type Class struct {
	germ *Germ
	path []step
}

type step struct {
	*node
	*edge
	*point
}

// Count returns the number of branches in the class, at one point of the germ.
func (c *Class) Count() int64 {
	product := int64(1)
	for _, s := range c.path {
		product *= s.count
	}
	return product
}

// meets returns, for each step, how often a branch meets the divisor of that step.
func (c *Class) meets() []int64 {
	meets, n := make([]int64, len(c.path)), int64(1)
	for i, s := range slices.Backward(c.path) {
		q, _ := s.weights()
		meets[i], n = n, n*q
	}
	return meets
}

// Ramification returns the order of x along a branch of a tree from [Expand].
func (c *Class) Ramification() int64 {
	q, _ := c.path[0].weights()
	return q * c.meets()[0]
}

// Exponents returns the characteristic exponents: the multiplicity, and the exponents at which
// the ramification grows. Where the characteristic is wild, they are those of Campillo, which
// belong to the same multiplicity sequence.
func (c *Class) Exponents() []int64 {
	var exponents []int64
	meets, position := c.meets(), int64(0)
	for i, s := range c.path {
		q, m := s.weights()
		if i == 0 {
			q, m = min(q, m), max(q, m)
			exponents = []int64{q * meets[0]}
		}
		if position += m * meets[i]; q > 1 {
			exponents = append(exponents, position)
		}
	}
	return exponents
}

// Semigroup returns the minimal generators of the semigroup of values, by Zariski's recursion.
func Semigroup(exponents []int64) []int64 {
	generators, gcd := slices.Clone(exponents), exponents[0]
	for i := 2; i < len(exponents); i++ {
		next := coeff.GCD(gcd, exponents[i-1])
		generators[i], gcd = gcd/next*generators[i-1]+exponents[i]-exponents[i-1], next
	}
	return generators
}

// Conductor returns 2δ of a branch, from where on its semigroup has no gap.
func Conductor(exponents []int64) int64 {
	sum, gcd := 1-exponents[0], exponents[0]
	for _, exponent := range exponents[1:] {
		next := coeff.GCD(gcd, exponent)
		sum, gcd = sum+(gcd-next)*exponent, next
	}
	return sum
}

// Branch is one branch over the algebraic closure.
type Branch struct {
	*Class
	// Index tells it from its conjugates. Its digits choose among the points of each step, the last fastest.
	Index int64
}

// Branches returns all the branches, class by class.
func (t *Tree) Branches(j *parallel.Job) []Branch {
	j.Fit("the list of branches", 64*float64(t.Count()))
	branches := make([]Branch, 0, t.Count())
	for _, c := range t.Classes {
		for index := range c.Count() {
			branches = append(branches, Branch{c, index})
		}
	}
	return branches
}

// Meet returns the intersection number of two branches of one tree by Noether's
// formula, or 0 if they are the same.
func (a Branch) Meet(b Branch) (sum int64) {
	aOrder, bOrder, aCount, bCount := a.Ramification(), b.Ramification(), a.Count(), b.Count()
	for i, s := range a.path {
		t := b.path[i]
		aq, am := s.weights()
		bq, bm := t.weights()
		aOrder, bOrder, aCount, bCount = aOrder/aq, bOrder/bq, aCount/s.count, bCount/t.count
		sum += min(aq*bm, bq*am) * aOrder * bOrder
		if s.point != t.point || a.Index/aCount != b.Index/bCount {
			return sum
		}
	}
	return 0
}

// Conductors returns, for each class, the order along its branches from which on a function
// on the normalization is one on the germ: 2δ of the branch and what it meets of all others.
func (t *Tree) Conductors(j *parallel.Job) []int64 {
	branches, conductors := t.Branches(j), make([]int64, len(t.Classes))
	for i, c := range t.Classes {
		conductors[i] = Conductor(c.Exponents())
		for _, b := range branches {
			conductors[i] += b.Meet(Branch{c, 0})
		}
		j.Tick(100 * len(branches))
	}
	return conductors
}

// Run is a multiplicity and the number of consecutive points that have it.
type Run struct{ Multiplicity, Length int64 }

// Multiplicities returns the multiplicity sequence of a branch with the given characteristic exponents.
func Multiplicities(exponents []int64) []Run {
	runs, gcd, last := []Run{}, exponents[0], int64(0)
	for _, exponent := range exponents[1:] {
		// Enriques: the runs are the steps of Euclid's algorithm.
		for rest := exponent - last; ; rest, gcd = gcd, rest%gcd {
			if n := len(runs); n > 0 && runs[n-1].Multiplicity == gcd {
				runs[n-1].Length += rest / gcd
			} else {
				runs = append(runs, Run{gcd, rest / gcd})
			}
			if rest%gcd == 0 {
				break
			}
		}
		last = exponent
	}
	return runs
}
