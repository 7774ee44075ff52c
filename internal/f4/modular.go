package f4

import (
	"iter"
	"slices"
	"sync"

	"github.com/germlib/germ/internal/coeff"
	"github.com/germlib/germ/internal/kernel"
	"github.com/germlib/germ/internal/parallel"
	"github.com/germlib/germ/internal/zp"
)

const lanes = kernel.Lanes

// Blocks are reduced in waves, in parallel, once a matrix has this many entries.
const (
	parallelEntries = 40_000
	waveBlocks      = 8
)

// modular is the arithmetic of a prime below 2^31.
type modular struct {
	modulus *kernel.Modulus
	coefs   [][]uint32
	leads   []uint32 // of the inputs, before they were made monic
}

// newModular reduces the inputs modulo m, which divides no denominator and no leading coefficient.
func newModular(m zp.Modulus, inputs [][]coeff.Elem) *modular {
	a := &modular{modulus: kernel.NewModulus(m), coefs: make([][]uint32, len(inputs)), leads: make([]uint32, len(inputs))}
	for e, input := range inputs {
		a.coefs[e] = make([]uint32, len(input))
		for t, c := range input {
			a.coefs[e][t], _ = c.Mod(m)
		}
		a.leads[e] = a.coefs[e][0]
		makeMonic(m, a.coefs[e])
	}
	return a
}

func makeMonic(m zp.Modulus, coefs []uint32) {
	if coefs[0] != 1 {
		inverse := m.Inv(coefs[0])
		for t, c := range coefs {
			coefs[t] = m.Mul(c, inverse)
		}
	}
}

func (a *modular) coefficients(_ *parallel.Job, e int) []coeff.Elem {
	coefs := make([]coeff.Elem, len(a.coefs[e]))
	for t, c := range a.coefs[e] {
		coefs[t] = coeff.FromResidue(c)
	}
	return coefs
}

// block is the dense workspace of eight rows. Between uses its cells are zero.
type block struct {
	cells []kernel.Cell
	first int // no cell before this is set
}

var blocks = sync.Pool{New: func() any { return new(block) }}

func newBlock(width int) *block {
	b, _ := blocks.Get().(*block)
	if cap(b.cells) < width {
		b.cells = kernel.NewCells(width + width/2)
	}
	b.cells, b.first = b.cells[:width], width
	return b
}

// release is not deferred: after an abort the cells are not zero.
func (b *block) release() { blocks.Put(b) }

func (b *block) load(lane int, cols, coefs []uint32) {
	for t, col := range cols {
		b.cells[col][lane] = uint64(coefs[t])
	}
	if len(cols) > 0 {
		b.first = min(b.first, int(cols[0]))
	}
}

// remainder is what is left of a block: the columns where some row is not zero.
type remainder struct {
	cols   []uint32
	values [][lanes]uint32
}

func (rest remainder) lane(lane int, l line[uint32]) line[uint32] {
	size := 0
	for i := range rest.values {
		size += int(min(rest.values[i][lane], 1))
	}
	l.cols, l.coefs = slices.Grow(l.cols, size), slices.Grow(l.coefs, size)
	for i, col := range rest.cols {
		if c := rest.values[i][lane]; c != 0 {
			l.cols, l.coefs = append(l.cols, col), append(l.coefs, c)
		}
	}
	return l
}

// elimination is a matrix modulo a prime, with the pivots found so far.
type elimination struct {
	*modular
	*matrix
	fresh  []line[uint32]
	owners []int32 // for each column, its place in fresh plus 1
}

func (a *modular) begin(m *matrix) *elimination {
	return &elimination{modular: a, matrix: m, owners: make([]int32, len(m.pivots))}
}

func (e *elimination) addPivot(l line[uint32]) {
	e.fresh = append(e.fresh, l)
	e.owners[l.cols[0]] = int32(len(e.fresh))
}

// sweep reduces a block by all pivots, and empties it.
func (e *elimination) sweep(j *parallel.Job, b *block) (rest remainder) {
	var factors [lanes]uint32
	j.Tick(len(b.cells) - b.first)
	for col := b.first; col < len(b.cells); col++ {
		c := &b.cells[col]
		if c[0]|c[1]|c[2]|c[3]|c[4]|c[5]|c[6]|c[7] == 0 || !kernel.Take(c, &factors, e.modulus) {
			continue
		}
		var l line[uint32]
		if pivot := &e.pivots[col]; len(pivot.cols) > 0 {
			l = line[uint32]{pivot.cols, e.coefs[pivot.source]}
		} else if owner := e.owners[col]; owner > 0 {
			l = e.fresh[owner-1]
		} else {
			if rest.cols == nil {
				room := min(len(b.cells)-col, 256)
				rest = remainder{make([]uint32, 0, room), make([][lanes]uint32, 0, room)}
			}
			rest.cols, rest.values = append(rest.cols, uint32(col)), append(rest.values, factors)
			continue
		}
		kernel.SubMul(b.cells, l.cols[1:], l.coefs[1:], &factors, e.modulus)
		j.Tick(15 + len(l.cols))
	}
	b.first = len(b.cells)
	return rest
}

// reduceRows returns the remainder of the block of rows that begins at start.
func (e *elimination) reduceRows(j *parallel.Job, b *block, start int) remainder {
	for lane, multiple := range e.rows[start:min(start+lanes, len(e.rows))] {
		b.load(lane, multiple.cols, e.coefs[multiple.source])
		if e.tags > 0 {
			b.load(lane, []uint32{uint32(start + lane)}, []uint32{e.modulus.Inv(e.leads[multiple.source])})
		}
	}
	return e.sweep(j, b)
}

func (a *modular) echelon(j *parallel.Job, m *matrix, wanted int) (supports [][]uint32, useful []row) {
	e, b := a.begin(m), newBlock(len(m.pivots))
	for start := 0; start < len(m.rows) && len(e.fresh) < wanted; {
		count, known := 1, len(e.fresh)
		if m.entries >= parallelEntries {
			count = min(waveBlocks, 2+(wanted-known)/lanes, (len(m.rows)-start+lanes-1)/lanes)
		}
		for _, rest := range e.wave(j, b, start, count) {
			if len(rest.cols) > 0 && len(e.fresh) > known {
				b.restore(rest)
				rest = e.sweep(j, b)
			}
			for _, lane := range e.triangulate(j, b, rest) {
				useful = append(useful, m.rows[start+lane])
			}
			start += lanes
		}
	}
	e.backSubstitute(j, b)
	b.release()
	for _, l := range e.fresh {
		supports, a.coefs = append(supports, l.cols), append(a.coefs, l.coefs)
	}
	return supports, useful
}

func (e *elimination) wave(j *parallel.Job, b *block, start, count int) []remainder {
	if count == 1 {
		return []remainder{e.reduceRows(j, b, start)}
	}
	rests := make([]remainder, count)
	parallel.Spread(j, count, float64(count)*float64(e.entries), func(j *parallel.Job, items iter.Seq[int]) {
		b := newBlock(len(e.pivots))
		for i := range items {
			rests[i] = e.reduceRows(j, b, start+i*lanes)
		}
		b.release()
	})
	return rests
}

func (b *block) restore(rest remainder) {
	for i, col := range rest.cols {
		for lane, c := range &rest.values[i] {
			b.cells[col][lane] = uint64(c)
		}
	}
	b.first = int(rest.cols[0])
}

// triangulate turns the independent rows of a remainder into pivots, and returns their lanes.
func (e *elimination) triangulate(j *parallel.Job, b *block, rest remainder) (independent []int) {
	if len(rest.cols) == 0 {
		return nil
	}
	m := e.modulus
	b.restore(rest)
	for lane := range lanes {
		var l line[uint32]
		for i, col := range rest.cols {
			x := &b.cells[col][lane]
			if c := m.Reduce(*x); c != 0 {
				if l.cols == nil {
					l = line[uint32]{make([]uint32, 0, len(rest.cols)-i), make([]uint32, 0, len(rest.cols)-i)}
				}
				l.cols, l.coefs = append(l.cols, col), append(l.coefs, c)
			}
			*x = 0
		}
		if j.Tick(2*len(rest.cols) + 5*len(l.cols)); l.cols == nil {
			continue
		}
		makeMonic(m.Modulus, l.coefs)
		var factors [lanes]uint32
		if kernel.Take(&b.cells[l.cols[0]], &factors, m) {
			kernel.SubMul(b.cells, l.cols[1:], l.coefs[1:], &factors, m)
		}
		e.addPivot(l)
		independent = append(independent, lane)
	}
	b.first = len(b.cells)
	return independent
}

// backSubstitute sorts the new pivots, and reduces each by the later ones.
func (e *elimination) backSubstitute(j *parallel.Job, b *block) {
	slices.SortFunc(e.fresh, byFirstColumn)
	for i, l := range e.fresh {
		e.owners[l.cols[0]] = int32(i + 1)
	}
	var batch []int
	for i, l := range slices.Backward(e.fresh) {
		if slices.ContainsFunc(l.cols[1:], func(col uint32) bool { return e.owners[col] > 0 }) {
			b.load(len(batch), l.cols[1:], l.coefs[1:])
			batch = append(batch, i)
		}
		if len(batch) == lanes || i == 0 && len(batch) > 0 {
			rest := e.sweep(j, b)
			for lane, k := range batch {
				e.fresh[k] = rest.lane(lane, line[uint32]{e.fresh[k].cols[:1], e.fresh[k].coefs[:1]})
			}
			j.Tick(20 * len(rest.cols))
			batch = batch[:0]
		}
	}
}
