package order

import (
	"cmp"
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
	size    int     // 0 takes the variables that the other blocks leave, unless the block is an extra
	weights []int64 // of a weighted order, or a matrix row by row
}

// isExtra reports whether the block takes no variables: a row of weights, or the place of the components.
func (b block) isExtra() bool { return b.kind == "a" || b.kind == "c" || b.kind == "C" }

// Block returns an order of one block. The numbers are what stands in brackets
// after the kind: a size, which may be absent, the weights, or a square matrix for M.
func Block(kind string, numbers ...int64) Spec {
	b := block{kind: standardName(kind)}
	switch b.kind {
	case "c", "C":
		if len(numbers) > 0 {
			fault.Raise(fault.Invalid, "the order %s takes no numbers", kind)
		}
	case "dp", "Dp", "lp", "rp", "ds", "Ds", "ls", "rs":
		if len(numbers) > 1 || len(numbers) == 1 && (numbers[0] < 1 || numbers[0] >= MaxWeight) {
			fault.Raise(fault.Invalid, "the order %s takes one number, the positive size of its block", kind)
		}
		if len(numbers) == 1 {
			b.size = int(numbers[0])
		}
	case "wp", "Wp", "ws", "Ws", "a":
		if len(numbers) == 0 {
			fault.Raise(fault.Invalid, "the order %s takes a weight for each variable, as in %[1]s(2,3)", kind)
		}
		if b.weights = slices.Clone(numbers); !b.isExtra() {
			b.size = len(numbers)
		}
		CheckWeights(b.weights)
	case "M":
		for b.size*b.size < len(numbers) {
			b.size++
		}
		b.weights = slices.Clone(numbers)
		checkMatrix(b.weights, b.size)
	default:
		fault.Raise(fault.Invalid, "unknown order %.40q: use ds, Ds, ls, ws, Ws, dp, Dp, lp, wp, Wp, M, a, or a name such as lex or negdegrevlex", kind)
	}
	return Spec{[]block{b}}
}

// standardName returns Singular's name for an order of Sage, SymPy, OSCAR, Macaulay2, Magma, Maple or Mathematica.
func standardName(name string) string {
	switch strings.ToLower(name) {
	case "lex", "plex", "lexicographic":
		return "lp"
	case "deglex", "grlex", "glex", "degreelexicographic":
		return "Dp"
	case "degrevlex", "grevlex", "drl", "tdeg", "degreereverselexicographic":
		return "dp"
	case "invlex":
		return "rp"
	case "neglex":
		return "ls"
	case "negdeglex":
		return "Ds"
	case "negdegrevlex":
		return "ds"
	case "neginvlex":
		return "rs"
	case "wdeglex":
		return "Wp"
	case "wdegrevlex":
		return "wp"
	case "negwdeglex":
		return "Ws"
	case "negwdegrevlex":
		return "ws"
	}
	return name
}

// IsName reports whether a word is the long name of an order, such as lex.
func IsName(word string) bool { return standardName(word) != word }

// Product returns the order that compares by each block in turn.
func Product(specs ...Spec) Spec {
	var product Spec
	open := 0
	for _, s := range specs {
		for _, b := range s.orDefault() {
			if product.blocks = append(product.blocks, b); b.size == 0 && !b.isExtra() {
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
		given, open = given+int64(b.size), open || b.size == 0 && !b.isExtra()
	}
	if given > int64(n) || given < int64(n) && !open {
		fault.Raise(fault.Invalid, "the order %s is for %d variables, but the ring has %d", s, given, n)
	}
	var rows []Row
	start := 0
	for _, b := range s.orDefault() {
		switch {
		case b.kind == "a" && start+len(b.weights) > n:
			fault.Raise(fault.Invalid, "the order %s has more weights than the ring has variables", s)
		case b.kind == "a":
			rows = append(rows, Row{start, b.weights})
		case !b.isExtra():
			size := cmp.Or(b.size, n-int(given))
			rows, start = append(rows, b.rows(start, size)...), start+size
		}
	}
	return FromRows(n, rows)
}

// Components tells where the order has the components of a module, by Singular's c or C:
// whether they are compared before the monomials, and whether the later one is the greater.
// Without either letter, they come last and the earlier is the greater.
func (s Spec) Components() (first, ascending bool) {
	at := slices.IndexFunc(s.blocks, func(b block) bool { return b.kind == "c" || b.kind == "C" })
	if at > 0 && at < len(s.blocks)-1 {
		fault.Raise(fault.Unsupported, "the order %s has the components between two blocks: put them first or last", s)
	}
	return at == 0, at >= 0 && s.blocks[at].kind == "C"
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
	case b.kind[0] == 'r':
		for v := range size {
			rows = append(rows, Row{start + size - 1 - v, []int64{b.sign()}})
		}
	case b.kind == "wp" && slices.Min(b.weights) < 1:
		// Singular breaks the ties of such weights by the degree first.
		rows = append(append(rows, Row{start, b.weights}), block{kind: "dp"}.rows(start, size)...)
	default:
		degree := slices.Repeat([]int64{b.sign()}, size)
		for v, w := range b.weights {
			degree[v] *= w
		}
		rows = append(rows, Row{start, degree})
		ties := size - 1 // the degree determines the last exponent, if no weight is 0
		if slices.Contains(degree, 0) {
			ties = size
		}
		for v := range ties {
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
