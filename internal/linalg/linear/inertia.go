package linear

import (
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/parallel"
)

// Signature returns the number of positive less the number of negative squares of a symmetric rational matrix.
func (a Matrix) Signature(j *parallel.Job) int {
	positive, negative := a.Inertia(j)
	return positive - negative
}

// Inertia returns the numbers of positive and of negative squares of a symmetric rational matrix.
func (a Matrix) Inertia(j *parallel.Job) (positive, negative int) {
	for _, block := range a.blocks(j) {
		p, n := block.inertia(j)
		positive, negative = positive+p, negative+n
	}
	return positive, negative
}

// form is a symmetric integer matrix, with both triangles.
type form [][]bignum.Int

// blocks splits a into orthogonal summands, and clears their denominators.
func (a Matrix) blocks(j *parallel.Job) (blocks []form) {
	seen := make([]bool, a.Cols)
	for start := range seen {
		if seen[start] {
			continue
		}
		members := []int{start}
		seen[start] = true
		for i := 0; i < len(members); i++ {
			for col, c := range a.Rows[members[i]] {
				if !seen[col] && !c.IsZero() {
					seen[col], members = true, append(members, col)
				}
			}
			j.Tick(2 * a.Cols)
		}
		var entries []coeff.Elem
		for _, row := range members {
			for _, col := range members {
				entries = append(entries, a.Rows[row][col])
				j.Tick(a.Rows[row][col].Cost())
			}
		}
		blocks = append(blocks, slices.Collect(slices.Chunk(coeff.Primitive(j, entries), len(members))))
	}
	return blocks
}

// inertia tries rounded eliminations of growing precision, which prove their result
// if the form is far enough from singular, and then the exact one.
func (f form) inertia(j *parallel.Job) (positive, negative int) {
	length := 0
	for _, row := range f {
		for i := range row {
			length = max(length, row[i].BitLen())
		}
	}
	for precision := 128; 8*precision < length*len(f); precision *= 2 {
		if positive, ok := f.scaled(j, precision-length).roundedInertia(j, precision); ok {
			return positive, len(f) - positive
		}
	}
	return f.exactInertia(j)
}

// exactInertia is Bareiss's elimination, whose pivots are leading minors, with Jacobi's rule of signs.
// It destroys f.
func (f form) exactInertia(j *parallel.Job) (positive, negative int) {
	previous := bignum.New(1)
	var left, right bignum.Int
	for ; len(f) > 0 && f.choosePivot(j); f = f.minor() {
		last := len(f) - 1
		pivot := &f[last][last]
		if pivot.Sign() == previous.Sign() {
			positive++
		} else {
			negative++
		}
		for r, row := range f[:last] {
			for c := range row[:r+1] {
				left.Sub(bignum.Mul(&left, &row[c], pivot), bignum.Mul(&right, &f[last][r], &f[last][c]))
				f[c][r].Set(row[c].Quo(&left, previous))
				j.Tick(4 * bignum.MulCost(pivot.BitLen(), row[c].BitLen()))
			}
		}
		previous = pivot
	}
	return positive, negative
}

// minor drops the last row. Rows keep their length, and only their first len(f) entries count.
func (f form) minor() form { return f[:len(f)-1] }

// choosePivot changes basis so that the last diagonal entry is about as large as any entry.
// It returns false if the form is 0.
func (f form) choosePivot(j *parallel.Job) bool {
	diagonal, r, c := 0, 0, 0
	for i, row := range f {
		if row[i].CmpAbs(&f[diagonal][diagonal]) > 0 {
			diagonal = i
		}
		for l := range row[:i+1] {
			if row[l].CmpAbs(&f[r][c]) > 0 {
				r, c = i, l
			}
		}
		j.Tick(5 * i)
	}
	if f[r][c].Sign() == 0 {
		return false
	}
	if f[diagonal][diagonal].BitLen()+1 < f[r][c].BitLen() || f[diagonal][diagonal].Sign() == 0 {
		// e_r + e_c has the square f[r][r] + 2·f[r][c] + f[c][c], in which the middle term prevails.
		for i := range f {
			f[r][i].Add(&f[r][i], &f[c][i])
		}
		for i := range f {
			f[i][r].Add(&f[i][r], &f[i][c])
		}
		diagonal = r
	}
	last := len(f) - 1
	f[diagonal], f[last] = f[last], f[diagonal]
	for _, row := range f {
		row[diagonal], row[last] = row[last], row[diagonal]
	}
	return true
}

// scaled returns f·2^shift, rounded down.
func (f form) scaled(j *parallel.Job, shift int) form {
	g := make(form, len(f))
	for r, row := range f {
		g[r] = make([]bignum.Int, len(row))
		for c := range row {
			if shift >= 0 {
				g[r][c].Lsh(&row[c], uint(shift))
			} else {
				g[r][c].Rsh(&row[c], uint(-shift))
			}
			j.Tick(50 + g[r][c].BitLen()/32)
		}
	}
	return g
}

// roundedInertia counts the positive squares of every form whose entries are within 1 of f's,
// if it can prove that they agree and that there are no zero squares.
//
// A symmetric error with entries below 2 lies between −2n and 2n times the identity. So an
// elimination that rounds its Schur complements, and lowers their diagonals by 2n each time,
// finds at most the true number of positive squares. The same on −f bounds the negative ones.
func (f form) roundedInertia(j *parallel.Job, precision int) (int, bool) {
	negated := f.scaled(j, 0)
	for _, row := range negated {
		for c := range row {
			row[c].Neg(&row[c])
		}
	}
	halves := []form{f, negated}
	work := float64(len(f)) * float64(len(f)) * float64(len(f)) / 3 * float64(bignum.MulCost(precision, precision))
	counts := parallel.All(j, 2, work, func(j *parallel.Job, i int) int { return halves[i].surelyPositive(j) })
	return counts[0], counts[0]+counts[1] == len(f)
}

// surelyPositive returns a lower bound for the number of positive squares. It destroys f.
func (f form) surelyPositive(j *parallel.Job) (positive int) {
	var ratio, term bignum.Int
	for ; len(f) > 0; f = f.minor() {
		margin := bignum.New(2 * int64(len(f)))
		for i := range f {
			f[i][i].Sub(&f[i][i], margin)
		}
		if !f.choosePivot(j) {
			break
		}
		last := len(f) - 1
		pivot := &f[last][last]
		if pivot.Sign() > 0 {
			positive++
		}
		// No entry of the pivot's row reaches 2^guard, so rounding the ratio costs less than 1.
		guard := uint(pivot.BitLen() + 4)
		for r, row := range f[:last] {
			if f[last][r].Sign() == 0 {
				continue
			}
			ratio.Quo(term.Lsh(&f[last][r], guard), pivot)
			for c := range row[:r+1] {
				bignum.Mul(&term, &ratio, &f[last][c])
				f[c][r].Set(row[c].Sub(&row[c], term.Rsh(&term, guard)))
			}
			j.Tick((r + 1) * (40 + bignum.MulCost(pivot.BitLen(), pivot.BitLen())))
		}
	}
	return positive
}
