package poly

import (
	"slices"

	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/run/fault"
)

// Order is a monomial order, named as in Singular. The zero value is ds.
//
//	global  local
//	dp      ds     by degree, then reverse lexicographic
//	Dp      Ds     by degree, then lexicographic
//	lp      ls     lexicographic
//	rp      rs     lexicographic from the last variable
//	wp(2,3) ws(2,3) by weighted degree, then reverse lexicographic
//	Wp(2,3) Ws(2,3) by weighted degree, then lexicographic
//
// Under a global order the higher degree leads, and ideals lie in the polynomial ring.
// Under a local order the lower degree leads, and ideals lie in the local ring.
// Blocks, as in dp(1),ds(2), and matrices, as in M(1,1,0,-1), give mixed orders too.
// Weights may be zero or negative, a(1,2) compares by weights before the blocks that follow it,
// and the names of other systems, such as lex and negdegrevlex, are understood.
type Order order.Spec

// ParseOrder reads an order, such as ds, ws(2,3) or dp(1),ds(2).
func ParseOrder(text string) (_ Order, err error) {
	defer fault.Catch(&err)
	return Order(order.Parse(text)), nil
}

// LocalOrder returns ds, the default order.
func LocalOrder() Order { return Order{} }

// GlobalOrder returns dp, the usual order for Gröbner bases.
func GlobalOrder() Order { return Order(order.Block("dp")) }

// MatrixOrder returns the order that compares monomials by their weights under each
// row in turn. The matrix must be square and invertible, with at most 32 rows.
func MatrixOrder(rows [][]int64) (_ Order, err error) {
	defer fault.Catch(&err)
	for i, row := range rows {
		if len(row) != len(rows) {
			fault.Raise(fault.Invalid, "a matrix order must be square, but row %d of %d has %d entries", i+1, len(rows), len(row))
		}
	}
	return Order(order.Block("M", slices.Concat(rows...)...)), nil
}

// String writes o as [ParseOrder] reads it.
func (o Order) String() string { return order.Spec(o).String() }

// MarshalText returns the text of [Order.String].
func (o Order) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// UnmarshalText reads an order with [ParseOrder].
func (o *Order) UnmarshalText(text []byte) error {
	parsed, err := ParseOrder(string(text))
	if err == nil {
		*o = parsed
	}
	return err
}
