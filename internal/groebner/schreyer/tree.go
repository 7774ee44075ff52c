package schreyer

import (
	"cmp"
	"slices"

	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// tree is the reduction tree of all leading syzygies at one level, with equal subtrees shared.
//
// A node is a term that some leading term divides; the others are of lower order, and cancel
// in every syzygy without being looked at. The children of a node are the nodes in the
// tail of its reducer, and have smaller numbers.
type tree[C any] struct {
	reducers []term   // for each node, a term of the next free module whose image leads with it
	children []row[C] // for each node
	lowest   []uint32 // for each node, the least number in its subtree
	edges    int
}

// Marks in place of a node's number plus 1.
const (
	unvisited  = 0
	lowerOrder = -1
)

// maxProducts bounds the entries of the tables that spare a planter the hashing of terms.
const maxProducts = 1 << 24

// planter grows a tree from the differential at level i.
type planter[C any] struct {
	*resolution[C]
	tree[C]
	job      *parallel.Job
	i        int
	bound    int64
	depth    int
	nodes    pairs             // the mark of each term
	products map[int32][]int32 // by multiplier, the mark of its product with each term of the tails
	stack    row[C]
}

// lift returns the differential at level i ≥ 2, up to the given degree.
func (r *resolution[C]) lift(j *parallel.Job, i int, bound int64) differential[C] {
	p := &planter[C]{resolution: r, job: j, i: i - 1, bound: bound, products: map[int32][]int32{}}
	l := r.levels[i]
	var wanted []int
	for g, degree := range l.degrees {
		if degree <= bound {
			wanted = append(wanted, g)
		}
	}
	// Roots of one degree share their nodes, so they should be neighbours.
	slices.SortStableFunc(wanted, func(a, b int) int { return cmp.Compare(l.degrees[a], l.degrees[b]) })
	roots := make([]row[C], len(wanted))
	for at, g := range wanted {
		roots[at] = p.root(l.leads[g])
	}
	var lifted []row[C]
	if p.isThin(roots) {
		lifted = p.liftByTree(j, r.field, roots)
	} else {
		lifted = r.field.liftHybrid(j, &p.tree, roots)
	}
	d := differential[C]{terms: p.reducers, tails: make([]row[C], len(l.leads))}
	for at, g := range wanted {
		d.tails[g] = lifted[at]
	}
	return d
}

// root returns the nodes in the image of a leading syzygy. The first divisor of
// its leading term is an earlier generator, as Schreyer's order demands.
func (p *planter[C]) root(s term) row[C] {
	from := len(p.stack.cols)
	mark := p.node(s.monomial, p.levels[p.i].leads[s.generator])
	p.stack.push(uint32(mark-1), p.field.one())
	return p.expand(s, from)
}

// expand pushes the nodes in the tail of the image of s, and pops all from the given height.
func (p *planter[C]) expand(s term, from int) row[C] {
	d := &p.maps[p.i]
	tail, marks := d.tails[s.generator], p.products[s.monomial]
	if marks == nil && len(d.terms) <= maxProducts/(len(p.products)+1) && 256*len(tail.cols) > len(d.terms) {
		marks = make([]int32, len(d.terms))
		p.products[s.monomial] = marks
	}
	for at, col := range tail.cols {
		var mark int32
		if marks == nil {
			mark = p.node(s.monomial, d.terms[col])
		} else if mark = marks[col]; mark == unvisited {
			mark = p.node(s.monomial, d.terms[col])
			marks[col] = mark
		}
		if mark != lowerOrder {
			p.stack.push(uint32(mark-1), tail.coefs[at])
		}
	}
	popped := row[C]{slices.Clone(p.stack.cols[from:]), slices.Clone(p.stack.coefs[from:])}
	p.stack.cols, p.stack.coefs = p.stack.cols[:from], p.stack.coefs[:from]
	p.edges += len(popped.cols)
	p.job.Tick(50 + 4*len(tail.cols))
	p.job.Fit("the syzygies", 2*float64(p.edges)*p.field.bytes()+300*float64(p.nodes.count)+100*float64(p.monomials.known.count))
	return popped
}

// node returns the mark of multiplier·t, and grows its subtree if that is new.
func (p *planter[C]) node(multiplier int32, t term) int32 {
	if l := &p.levels[p.i]; l.first[t.generator] == l.first[t.generator+1] ||
		p.degree(p.i-1, t)+p.monomials.degrees[multiplier] > p.bound {
		return lowerOrder
	}
	t.monomial = p.monomials.product(multiplier, t.monomial)
	mark := p.nodes.get(t.monomial, t.generator)
	if mark != unvisited {
		return mark
	}
	mark = lowerOrder
	if g := p.divisor(p.job, p.i, t); g >= 0 {
		mark = p.grow(term{p.monomials.quotient(t.monomial, p.levels[p.i].leads[g].monomial), g})
	}
	p.nodes.add(t.monomial, t.generator, mark)
	return mark
}

func (p *planter[C]) grow(reducer term) int32 {
	p.deeper()
	children := p.expand(reducer, len(p.stack.cols))
	p.depth--
	lowest := uint32(len(p.reducers))
	for _, child := range children.cols {
		lowest = min(lowest, p.lowest[child])
	}
	p.reducers, p.children, p.lowest = append(p.reducers, reducer), append(p.children, children), append(p.lowest, lowest)
	return int32(len(p.reducers))
}

// maxDepth keeps the recursion within the stack that Go allows on every platform.
const maxDepth = 1 << 17

func (p *planter[C]) deeper() {
	if p.depth++; p.depth > maxDepth {
		fault.Raise(fault.Limit, "a syzygy needs a chain of more than %d reductions", maxDepth)
	}
}

// span returns the least node below the roots, and one more than the greatest.
func (t *tree[C]) span(roots []row[C]) (from, to int) {
	from = len(t.children)
	for _, root := range roots {
		for _, node := range root.cols {
			from, to = min(from, int(t.lowest[node])), max(to, int(node)+1)
		}
	}
	return from, to
}
