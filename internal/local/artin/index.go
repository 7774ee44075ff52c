package artin

import (
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// index numbers monomials in the order that it meets them.
type index struct {
	vars, count int
	exps        []uint32
	table       []int32 // number + 1, by open addressing
}

func newIndex(vars int) *index { return &index{vars: vars, table: make([]int32, 16)} }

// indexOf numbers the terms of f.
func indexOf(j *parallel.Job, f sparse.Poly) *index {
	x := newIndex(f.Ring().NumVars())
	for exps := range f.Terms() {
		x.add(j, exps)
	}
	return x
}

// at returns monomial i, which the caller must not change.
func (x *index) at(i int) []uint32 { return x.exps[i*x.vars : (i+1)*x.vars : (i+1)*x.vars] }

func (x *index) place(exps []uint32) *int32 {
	var hash uint64
	for _, e := range exps {
		hash = (hash + uint64(e)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	for mask := uint64(len(x.table) - 1); ; hash++ {
		if p := &x.table[hash&mask]; *p == 0 || slices.Equal(x.at(int(*p)-1), exps) {
			return p
		}
	}
}

// find returns the number of a monomial, or −1.
func (x *index) find(exps []uint32) int { return int(*x.place(exps)) - 1 }

// add returns the number of a monomial, which is new if need be.
func (x *index) add(j *parallel.Job, exps []uint32) int {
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
			*x.place(x.at(i)) = int32(i + 1)
			j.Tick(30 + 3*x.vars)
		}
	}
	return x.count - 1
}

// sorted returns the numbers of the monomials, in the order that package sparse stores terms.
func (x *index) sorted(j *parallel.Job) []int {
	numbers := make([]int, x.count)
	for i := range numbers {
		numbers[i] = i
	}
	x.sort(j, numbers)
	return numbers
}

func (x *index) sort(j *parallel.Job, numbers []int) {
	slices.SortFunc(numbers, func(a, b int) int {
		j.Tick(10 + 2*x.vars)
		return sparse.Compare(x.at(a), x.at(b))
	})
}

// times returns x_v·x^exps as a new slice.
func times(exps []uint32, v int) []uint32 {
	product := slices.Clone(exps)
	product[v] = sparse.Exponent(uint64(product[v]) + 1)
	return product
}

// lastVar returns the last variable that divides a monomial, or −1.
func lastVar(exps []uint32) int {
	v := len(exps) - 1
	for v >= 0 && exps[v] == 0 {
		v--
	}
	return v
}
