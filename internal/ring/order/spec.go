package order

import (
	"slices"
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/fault"
)

// Spec is an order as users name it, before the number of variables is known.
// The zero value is ds.
type Spec struct{ blocks []block }

type block struct {
	kind    string
	size    int     // 0 takes the variables that the other blocks leave
	weights []int64 // of a weighted order, or a matrix row by row
}

// Block returns an order of one block. The numbers are what stands in brackets
// after the kind: a size, which may be absent, the weights, or a square matrix for M.
func Block(kind string, numbers ...int64) Spec {
	b := block{kind: kind}
	switch kind {
	case "dp", "Dp", "lp", "ds", "Ds", "ls":
		if len(numbers) > 1 || len(numbers) == 1 && (numbers[0] < 1 || numbers[0] >= MaxWeight) {
			fault.Raise(fault.Invalid, "the order %s takes one number, the positive size of its block", kind)
		}
		if len(numbers) == 1 {
			b.size = int(numbers[0])
		}
	case "wp", "Wp", "ws", "Ws":
		if len(numbers) == 0 || slices.Min(numbers) < 1 {
			fault.Raise(fault.Invalid, "the order %s takes a positive weight for each variable, as in %[1]s(2,3)", kind)
		}
		b.size, b.weights = len(numbers), slices.Clone(numbers)
		CheckWeights(b.weights)
	case "M":
		for b.size*b.size < len(numbers) {
			b.size++
		}
		b.weights = slices.Clone(numbers)
		checkMatrix(b.weights, b.size)
	default:
		fault.Raise(fault.Invalid, "unknown order %q: use ds, Ds, ls, ws, Ws, dp, Dp, lp, wp, Wp or M", kind)
	}
	return Spec{[]block{b}}
}

// Product returns the order that compares by each block in turn.
func Product(specs ...Spec) Spec {
	var product Spec
	open := 0
	for _, s := range specs {
		for _, b := range s.orDefault() {
			if product.blocks = append(product.blocks, b); b.size == 0 {
				open++
			}
		}
	}
	if open > 1 {
		fault.Raise(fault.Invalid, "the order %s needs the sizes of its blocks, as in dp(1),ds(2)", product)
	}
	return product
}

func (s Spec) orDefault() []block {
	if len(s.blocks) == 0 {
		return []block{{kind: "ds"}}
	}
	return s.blocks
}

// CheckWeights raises a limit error if the absolute weights add up to more than [MaxWeight].
func CheckWeights(row []int64) {
	var sum int64
	for _, w := range row {
		if sum += max(w, -w); w < -MaxWeight || w > MaxWeight || sum > MaxWeight {
			fault.Raise(fault.Limit, "the weights add up to more than 2^31")
		}
	}
}

// maxMatrix bounds the side of a matrix order, so that its rank is checked at once.
const maxMatrix = 32

func checkMatrix(entries []int64, n int) {
	if n == 0 || n*n != len(entries) {
		fault.Raise(fault.Invalid, "the order M takes a square matrix, not %d numbers", len(entries))
	}
	if n > maxMatrix {
		fault.Raise(fault.Limit, "a matrix order has at most %d rows", maxMatrix)
	}
	q, rows := coeff.Q, make([][]coeff.Elem, n)
	for i := range rows {
		CheckWeights(entries[i*n : (i+1)*n])
		for _, w := range entries[i*n : (i+1)*n] {
			rows[i] = append(rows[i], coeff.Integer(w))
		}
	}
	for i, row := range rows {
		pivot := slices.IndexFunc(row, func(a coeff.Elem) bool { return !a.IsZero() })
		if pivot < 0 {
			fault.Raise(fault.Invalid, "row %d of the matrix order depends on the rows before it", i+1)
		}
		for _, later := range rows[i+1:] {
			factor := q.Div(nil, later[pivot], row[pivot])
			for col := range later {
				later[col] = q.Sub(later[col], q.Mul(factor, row[col]))
			}
		}
	}
}

// On returns the order on n variables, and raises an error if the blocks do not add up to that.
func (s Spec) On(n int) *Order {
	var given int64
	open := false
	for _, b := range s.orDefault() {
		given, open = given+int64(b.size), open || b.size == 0
	}
	if given > int64(n) || given < int64(n) && !open {
		fault.Raise(fault.Invalid, "the order %s is for %d variables, but the ring has %d", s, given, n)
	}
	var rows []Row
	start := 0
	for _, b := range s.orDefault() {
		size := b.size
		if size == 0 {
			size = n - int(given)
		}
		rows, start = append(rows, b.rows(start, size)...), start+size
	}
	return FromRows(n, rows)
}

var up, down = []int64{1}, []int64{-1}

func (b block) rows(start, size int) []Row {
	rows := make([]Row, 0, size)
	switch {
	case size == 0:
	case b.kind == "M":
		for weights := range slices.Chunk(b.weights, size) {
			rows = append(rows, Row{start, weights})
		}
	case b.kind[0] == 'l':
		for v := range size {
			rows = append(rows, Row{start + v, []int64{b.sign()}})
		}
	default:
		degree := slices.Repeat([]int64{b.sign()}, size)
		for v, w := range b.weights {
			degree[v] *= w
		}
		rows = append(rows, Row{start, degree})
		for v := range size - 1 {
			if b.kind[0] == 'D' || b.kind[0] == 'W' {
				rows = append(rows, Row{start + v, up})
			} else {
				rows = append(rows, Row{start + size - 1 - v, down})
			}
		}
	}
	return rows
}

func (b block) sign() int64 {
	if b.kind[1] == 's' {
		return -1
	}
	return 1
}

// String writes the order as [Parse] reads it.
func (s Spec) String() string {
	var blocks []string
	for _, b := range s.orDefault() {
		var numbers []string
		for _, w := range b.weights {
			numbers = append(numbers, strconv.FormatInt(w, 10))
		}
		switch {
		case numbers != nil:
			blocks = append(blocks, b.kind+"("+strings.Join(numbers, ",")+")")
		case b.size > 0:
			blocks = append(blocks, b.kind+"("+strconv.Itoa(b.size)+")")
		default:
			blocks = append(blocks, b.kind)
		}
	}
	return strings.Join(blocks, ",")
}
