// Package order defines monomial orders. Every one is a matrix order: monomials
// are compared by a list of integer weight vectors, one after the other.
package order

import (
	"cmp"
	"slices"
)

// MaxWeight bounds the sum of the absolute weights of a row, so that no weighted degree overflows.
const MaxWeight = 1 << 31

// Row is a weight vector. Variables before Start and past its end have weight 0.
type Row struct {
	Start   int
	Weights []int64
}

// Weigh returns the weighted degree of a monomial.
func (r Row) Weigh(exps []uint32) int64 {
	var weight int64
	for i, w := range r.Weights {
		weight += w * int64(exps[r.Start+i])
	}
	return weight
}

// Dense returns the weights of all n variables.
func (r Row) Dense(n int) []int64 {
	weights := make([]int64, n)
	copy(weights[r.Start:], r.Weights)
	return weights
}

// Order is a monomial order on a fixed number of variables.
type Order struct {
	rows  []Row
	local []bool // for each variable: it is less than 1
}

// FromRows returns the order on n variables given by rows of rank n, which it takes over.
func FromRows(n int, rows []Row) *Order {
	o := &Order{rows: rows, local: make([]bool, n)}
	for _, row := range slices.Backward(rows) {
		for i, w := range row.Weights {
			if w != 0 {
				o.local[row.Start+i] = w < 0
			}
		}
	}
	return o
}

// Ds returns ds, the local degree reverse lexicographic order.
func Ds(n int) *Order { return FromRows(n, block{kind: "ds"}.rows(0, n)) }

// Dp returns dp, the degree reverse lexicographic order.
func Dp(n int) *Order { return FromRows(n, block{kind: "dp"}.rows(0, n)) }

// Lp returns lp, the lexicographic order.
func Lp(n int) *Order { return FromRows(n, block{kind: "lp"}.rows(0, n)) }

// Ws returns the local order that prefers a lower weighted degree, for positive weights.
func Ws(weights []int64) *Order {
	return FromRows(len(weights), block{kind: "ws", weights: weights}.rows(0, len(weights)))
}

// Refine returns the order that compares by the given weights first, and then by o.
// That may change which polynomials are units: see [Order.Outweighs].
func (o *Order) Refine(weights []int64) *Order {
	return FromRows(o.NumVars(), append([]Row{{Weights: weights}}, o.rows...))
}

// NumVars returns the number of variables.
func (o *Order) NumVars() int { return len(o.local) }

// Rows returns the weight vectors, which the caller must not change.
func (o *Order) Rows() []Row { return o.rows }

// SameRows reports whether two orders are given by the same weight vectors.
func (o *Order) SameRows(other *Order) bool {
	return slices.EqualFunc(o.rows, other.rows, func(a, b Row) bool {
		return slices.Equal(a.Dense(o.NumVars()), b.Dense(other.NumVars()))
	})
}

// Compare is positive if x^a is greater than x^b, so that x^a would lead.
func (o *Order) Compare(a, b []uint32) int {
	for _, row := range o.rows {
		if c := cmp.Compare(row.Weigh(a), row.Weigh(b)); c != 0 {
			return c
		}
	}
	return 0
}

// IsLocalVar reports whether variable v is less than 1.
func (o *Order) IsLocalVar(v int) bool { return o.local[v] }

// Outweighs reports whether every multiple of variable v is greater than 1, so that v occurs in no
// unit. That is so if some row gives v a weight before any row gives one to a local variable.
func (o *Order) Outweighs(v int) bool {
	for _, row := range o.rows {
		met := false
		for i, w := range row.Weights {
			if w != 0 && o.local[row.Start+i] {
				return false
			}
			met = met || w != 0 && row.Start+i == v
		}
		if met {
			break
		}
	}
	return true
}

// IsGlobal reports whether every variable is greater than 1.
func (o *Order) IsGlobal() bool { return !slices.Contains(o.local, true) }

// IsLocal reports whether every variable is less than 1.
func (o *Order) IsLocal() bool { return !slices.Contains(o.local, false) }

// Grading returns positive weights if the order compares by their degree first:
// a global order prefers the higher degree, and a local one the lower.
func (o *Order) Grading() ([]int64, bool) {
	if len(o.rows) == 0 {
		return nil, true
	}
	weights := o.rows[0].Dense(o.NumVars())
	for v, w := range weights {
		if w == 0 || o.local[v] != o.local[0] {
			return nil, false
		}
		weights[v] = max(w, -w)
	}
	return weights, true
}
