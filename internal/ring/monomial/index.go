package monomial

import (
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Index numbers monomials in the order that it meets them. Unlike a [Table] it needs no term
// order, and no bound on the exponents.
type Index struct {
	vars, count int
	exps        []uint32
	table       []int32 // number + 1, by open addressing
}

// NewIndex returns an empty index.
func NewIndex(vars int) *Index { return &Index{vars: vars, table: make([]int32, 16)} }

// IndexOf numbers the terms of f.
func IndexOf(j *parallel.Job, f sparse.Poly) *Index {
	x := NewIndex(f.Ring().NumVars())
	for exps := range f.Terms() {
		x.Add(j, exps)
	}
	return x
}

// NumVars returns the number of variables.
func (x *Index) NumVars() int { return x.vars }

// Len returns the number of monomials.
func (x *Index) Len() int { return x.count }

// At returns monomial i, which the caller must not change.
func (x *Index) At(i int) []uint32 { return x.exps[i*x.vars : (i+1)*x.vars : (i+1)*x.vars] }

func (x *Index) place(exps []uint32) *int32 {
	var hash uint64
	for _, e := range exps {
		hash = (hash + uint64(e)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	for mask := uint64(len(x.table) - 1); ; hash++ {
		if p := &x.table[hash&mask]; *p == 0 || slices.Equal(x.At(int(*p)-1), exps) {
			return p
		}
	}
}

// Find returns the number of a monomial, or −1.
func (x *Index) Find(exps []uint32) int { return int(*x.place(exps)) - 1 }

// Add returns the number of a monomial, which is new if need be.
func (x *Index) Add(j *parallel.Job, exps []uint32) int {
	j.Tick(10 + 3*x.vars)
	p := x.place(exps)
	if *p != 0 {
		return int(*p) - 1
	}
	x.exps, x.count = append(x.exps, exps...), x.count+1
	if *p = int32(x.count); 2*x.count > len(x.table) {
		// Each monomial comes with a coefficient or a row, and slices grow by copying.
		j.Fit("a table of monomials", 4*float64(x.count)*float64(4*x.vars+100))
		x.table = make([]int32, 2*len(x.table))
		for i := range x.count {
			*x.place(x.At(i)) = int32(i + 1)
			j.Tick(30 + 3*x.vars)
		}
	}
	return x.count - 1
}

// Sorted returns the numbers of the monomials, in the order that package sparse stores terms.
func (x *Index) Sorted(j *parallel.Job) []int {
	numbers := make([]int, x.count)
	for i := range numbers {
		numbers[i] = i
	}
	x.Sort(j, numbers)
	return numbers
}

// Sort puts numbers of monomials in that order.
func (x *Index) Sort(j *parallel.Job, numbers []int) {
	slices.SortFunc(numbers, func(a, b int) int {
		j.Tick(10 + 2*x.vars)
		return sparse.Compare(x.At(a), x.At(b))
	})
}

// Times returns x_v·x^exps as a new slice.
func Times(exps []uint32, v int) []uint32 {
	product := slices.Clone(exps)
	product[v] = sparse.Exponent(uint64(product[v]) + 1)
	return product
}

// LastVar returns the last variable that divides a monomial, or −1.
func LastVar(exps []uint32) int {
	v := len(exps) - 1
	for v >= 0 && exps[v] == 0 {
		v--
	}
	return v
}
