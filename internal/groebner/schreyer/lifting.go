package schreyer

import (
	"iter"
	"slices"
	"sync/atomic"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/linalg/linear"
	"github.com/germlib/germ/internal/run/parallel"
)

// arithmetic is a field with elements of type C, whose zero value is 0.
type arithmetic[C any] interface {
	from(coeff.Elem) C
	elem(C) coeff.Elem
	one() C
	// subMul returns a − b·c.
	subMul(j *parallel.Job, a, b, c C) C
	// bytes is the size of one entry of a row.
	bytes() float64
	rank(j *parallel.Job, rows []row[C], width int) int
	// liftHybrid returns the tails of the syzygies. It sums what reaches a node before
	// it goes on to the children, so it visits each node once for each root.
	liftHybrid(j *parallel.Job, t *tree[C], roots []row[C]) []row[C]
}

// isThin reports whether the tree has so few paths that walking each is cheaper
// than the hybrid lifting's sweeps over all nodes.
func (t *tree[C]) isThin(roots []row[C]) bool {
	const pathCost = 8 // in visits of the sweep
	paths := make([]float64, len(t.children))
	var total, sweeps float64
	walk := func(r row[C]) float64 {
		count := 1.0
		for _, child := range r.cols {
			count += paths[child]
		}
		total += count
		return count
	}
	for node, children := range t.children {
		paths[node] = walk(children)
	}
	for block := range slices.Chunk(roots, kernel.Lanes) {
		from, to := t.span(block)
		sweeps += float64(to - from)
		for _, root := range block {
			walk(root)
		}
	}
	return pathCost*total < sweeps
}

// liftByTree returns the tails of the syzygies as sums of subtree liftings, each computed once.
func (t *tree[C]) liftByTree(j *parallel.Job, field arithmetic[C], roots []row[C]) []row[C] {
	cache, tails := make([]row[C], len(t.children)), make([]row[C], len(roots))
	var size atomic.Int64
	newCombiner := func(j *parallel.Job) func(row[C]) row[C] {
		sums, touched := make([]C, len(cache)), []uint32(nil)
		return func(r row[C]) (lifting row[C]) {
			for at, child := range r.cols {
				for i, node := range cache[child].cols {
					sums[node] = field.subMul(j, sums[node], r.coefs[at], cache[child].coefs[i])
				}
				touched = append(touched, cache[child].cols...)
			}
			var zero C
			for _, node := range touched {
				if !field.elem(sums[node]).IsZero() {
					lifting.push(node, sums[node])
					sums[node] = zero
				}
			}
			touched = touched[:0]
			fit(j, &size, field, lifting)
			return lifting
		}
	}
	combine := newCombiner(j)
	for node, children := range t.children {
		cache[node] = combine(children)
		cache[node].push(uint32(node), field.one())
	}
	parallel.Spread(j, len(roots), 200*float64(len(roots)), func(j *parallel.Job, items iter.Seq[int]) {
		combine := newCombiner(j)
		for i := range items {
			tails[i] = combine(roots[i])
		}
	})
	return tails
}

// fit adds a row to a count of entries, which must stay within the memory budget.
func fit[C any](j *parallel.Job, size *atomic.Int64, field arithmetic[C], r row[C]) {
	j.Fit("the syzygies", 4*field.bytes()*float64(size.Add(int64(len(r.cols)))))
}

// words is a prime field that the vector kernels serve.
type words struct{ *kernel.Modulus }

func (w words) from(a coeff.Elem) uint32 {
	residue, _ := a.Mod(w.Modulus.Modulus)
	return residue
}

func (words) elem(a uint32) coeff.Elem { return coeff.FromResidue(a) }
func (words) one() uint32              { return 1 }
func (words) bytes() float64           { return 8 }

func (w words) subMul(j *parallel.Job, a, b, c uint32) uint32 {
	j.Tick(10)
	return w.Sub(a, w.Mul(b, c))
}

func (w words) rank(j *parallel.Job, rows []row[uint32], width int) int {
	span := linear.NewModSpan(w.Modulus.Modulus, width)
	span.Add(j, len(rows), func(i int, dense []uint32) { rows[i].scatter(dense) })
	return span.Rank()
}

func (w words) liftHybrid(j *parallel.Job, t *tree[uint32], roots []row[uint32]) []row[uint32] {
	tails, blocks := make([]row[uint32], len(roots)), (len(roots)+kernel.Lanes-1)/kernel.Lanes
	var size atomic.Int64
	parallel.Spread(j, blocks, float64(blocks)*float64(t.edges), func(j *parallel.Job, items iter.Seq[int]) {
		cells := kernel.NewCells(len(t.children))
		nodes, factors := make([]uint32, len(cells)), make([][kernel.Lanes]uint32, len(cells))
		cols, coefs := make([]uint32, len(cells)), make([]uint32, len(cells))
		for b := range items {
			block := roots[b*kernel.Lanes : min(len(roots), (b+1)*kernel.Lanes)]
			reached := w.sweep(j, t, cells, block, nodes, factors)
			for lane := range block {
				count := uint32(0)
				for at, node := range nodes[:reached] {
					c := factors[at][lane]
					cols[count], coefs[count] = node, c
					count += min(c, 1)
				}
				tails[b*kernel.Lanes+lane] = row[uint32]{slices.Clone(cols[:count]), slices.Clone(coefs[:count])}
				fit(j, &size, w, tails[b*kernel.Lanes+lane])
			}
		}
	})
	return tails
}

// sweep lifts one root in each lane. It lists the nodes that it reaches with their factors,
// and returns their number. The cells are zero before and after.
func (w words) sweep(j *parallel.Job, t *tree[uint32], cells []kernel.Cell, block []row[uint32],
	nodes []uint32, factors [][kernel.Lanes]uint32,
) (reached int) {
	for lane, root := range block {
		for at, node := range root.cols {
			cells[node][lane] = uint64(w.Neg(root.coefs[at]))
		}
	}
	from, to := t.span(block)
	for node := to - 1; node >= from; node-- {
		if kernel.Take(&cells[node], &factors[reached], w.Modulus) {
			children := &t.children[node]
			kernel.SubMul(cells, children.cols, children.coefs, &factors[reached], w.Modulus)
			nodes[reached] = uint32(node)
			reached++
			j.Tick(30 + len(children.cols))
		}
	}
	j.Tick(5 * (to - from))
	return reached
}

// elements is any field.
type elements struct{ *coeff.Field }

func (elements) from(a coeff.Elem) coeff.Elem { return a }
func (elements) elem(a coeff.Elem) coeff.Elem { return a }
func (elements) one() coeff.Elem              { return coeff.One() }
func (elements) bytes() float64               { return 64 }

func (k elements) subMul(j *parallel.Job, a, b, c coeff.Elem) coeff.Elem {
	a = k.Sub(a, k.Mul(b, c))
	j.Tick(a.Cost())
	return a
}

func (k elements) rank(j *parallel.Job, rows []row[coeff.Elem], width int) int {
	matrix := linear.New(j, k.Field, len(rows), width)
	for i, r := range rows {
		r.scatter(matrix.Rows[i])
	}
	return matrix.Rank(j)
}

func (k elements) liftHybrid(j *parallel.Job, t *tree[coeff.Elem], roots []row[coeff.Elem]) []row[coeff.Elem] {
	tails := make([]row[coeff.Elem], len(roots))
	var size atomic.Int64
	parallel.Spread(j, len(roots), 50*float64(len(roots))*float64(t.edges), func(j *parallel.Job, items iter.Seq[int]) {
		sums := make([]coeff.Elem, len(t.children))
		subtract := func(c coeff.Elem, r row[coeff.Elem]) {
			for at, node := range r.cols {
				sums[node] = k.subMul(j, sums[node], c, r.coefs[at])
			}
		}
		for i := range items {
			subtract(coeff.One(), roots[i])
			from, to := t.span(roots[i : i+1])
			for node := to - 1; node >= from; node-- {
				if c := sums[node]; !c.IsZero() {
					sums[node] = coeff.Elem{}
					tails[i].push(uint32(node), c)
					subtract(c, t.children[node])
				}
			}
			j.Tick(2 * (to - from))
			fit(j, &size, k, tails[i])
		}
	})
	return tails
}
