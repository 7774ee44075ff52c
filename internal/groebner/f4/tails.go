package f4

import (
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/ring/order"
	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/parallel"
)

// Stage is a reduced basis of an ideal, for an order that compares the first Vars variables first. The part of a
// monomial in those is its level. The next stage is a basis of the initial forms, the parts of highest level, for
// an order that compares levels in the same way. The last stage has no levels: its Vars is 0.
type Stage struct {
	Order    *order.Module
	Elements []sparse.Vector
	Vars     int
}

// WithTails returns the reduced basis of the ideal of the first stage, for the order of the last.
// Gens must be its reduced basis for Source.
//
// The last stage has the leading monomials, so only their normal forms are missing. To reduce by elements of the new
// basis would make the degree soar, and with long rows. So the new order is used on initial forms alone, level by level:
// if the next stage takes the top part a of a polynomial to r, then a − r is an initial form, and the old basis
// reduces it to lower levels. All this is one triangular matrix, in which a monomial may have several columns.
func WithTails(j *parallel.Job, p Problem, stages []Stage) Result {
	p.stages = stages
	return p.solve(j, once((*run).findTails)).result(j)
}

// hasLongLeads reports whether the initial forms show that arithmetic in Q itself is not worth a try.
func (p *Problem) hasLongLeads() bool {
	return p.stages != nil && slices.ContainsFunc(p.stages[len(p.stages)-1].Elements, func(v sparse.Vector) bool { return v[0].Bits() > 64 })
}

// sieve is a stage while its part of the matrix is built.
type sieve struct {
	*run
	*circuit
	next   *sieve
	vars   int
	offset int // from the numbers of its elements to those in the whole run

	cells   []uint32                      // for each waiting term, its cell plus 1
	waiting map[monomial.ID][]monomial.ID // by level
	levels  []monomial.ID                 // at which terms wait, ascending
	exps    []uint32
}

// circuit is a matrix whose rows hold cells: columns that get their numbers once nothing more is added to them.
type circuit struct {
	*builder
	numbers []uint32 // of the cells
	fork    int      // the element with the coefficients 1, −1, 1
}

// charge is a monomial whose coefficient is in a cell.
type charge struct {
	exps []uint32
	cell uint32
}

// loadStages makes the elements of all stages inputs of the run.
func (r *run) loadStages() {
	if r.stages == nil {
		return
	}
	one := coeff.One()
	c := &circuit{fork: len(r.inputs)}
	r.inputs = append(r.inputs, []coeff.Elem{one, r.Ring.Field().Neg(one), one})
	for _, stage := range slices.Backward(r.stages) {
		own := newRun(r.job, &Problem{Ring: r.Ring, Order: stage.Order, Known: stage.Elements}, r.table.Bound())
		own.load()
		own.wellOrder()
		own.admitKnown()
		r.sieve = &sieve{run: own, circuit: c, next: r.sieve, vars: stage.Vars, offset: len(r.inputs) - 1,
			waiting: map[monomial.ID][]monomial.ID{}, exps: make([]uint32, r.Ring.NumVars())}
		r.inputs = append(r.inputs, own.inputs[1:]...)
	}
	r.elements = append(r.elements, make([]element, len(r.inputs)-len(r.elements))...)
}

// findTails makes the output: each leading monomial less its normal form.
func (r *run) findTails() {
	r.wellOrdered = true
	c, last := r.sieve.circuit, r.sieve
	for c.builder = r.newBuilder(unlimited); last.next != nil; {
		last = last.next
	}
	var leads []charge
	for _, e := range last.elements[1:] {
		kept, lead := c.newCell(), charge{e.exps, c.newCell()}
		c.close(kept, row{})
		c.columns, leads = append(c.columns, r.table.Intern(e.exps, 0)), append(leads, lead)
		c.rows = append(c.rows, row{append(c.allocate(2)[:0], kept, lead.cell), c.fork})
	}
	standard := r.sieve.reduce(leads)
	c.columns = append(c.columns, make([]monomial.ID, len(c.pivots)-len(leads))...)
	for _, term := range standard {
		c.close(term.cell, row{})
		c.columns = append(c.columns, r.table.Intern(term.exps, 0))
	}
	for _, multiple := range slices.Concat(c.rows, c.pivots) {
		toColumns(multiple.cols, c.numbers)
		r.job.Tick(5 + len(multiple.cols))
	}
	r.sieve, r.output = nil, r.eliminate(c.builder, len(leads), true)
}

func (c *circuit) newCell() uint32 {
	c.numbers = append(c.numbers, 0)
	return uint32(len(c.numbers) - 1)
}

// close makes a cell the next column, with the row that empties it, if any.
func (c *circuit) close(cell uint32, pivot row) {
	c.numbers[cell], c.pivots = uint32(len(c.pivots)), append(c.pivots, pivot)
}

// reduce returns the normal form, for the order of the last stage, of distinct terms. It is in descending order.
func (s *sieve) reduce(terms []charge) (form []charge) {
	for _, term := range terms {
		s.wait(s.table.Intern(term.exps, 0), term.cell)
	}
	for len(s.levels) > 0 {
		level := s.levels[len(s.levels)-1]
		top := s.sift(level)
		if s.next != nil {
			top = s.next.reduce(top)
			s.subtract(top)
			// What is left of a − r at this level is zero.
			for _, term := range s.sift(level) {
				s.close(term.cell, row{cols: append(s.allocate(1)[:0], term.cell)})
			}
		}
		form, s.levels = append(form, top...), s.levels[:len(s.levels)-1]
	}
	return form
}

// subtract makes the negatives of the terms wait, and moves the terms to new cells. It skips
// the standard ones, from which nothing flows to a lower level.
func (s *sieve) subtract(terms []charge) {
	for i, term := range terms {
		s.job.Tick(150)
		if id := s.table.Intern(term.exps, 0); s.reducerOf(id, unlimited) > 0 {
			terms[i].cell = s.newCell()
			s.close(term.cell, row{append(s.allocate(3)[:0], term.cell, terms[i].cell, s.wait(id, s.newCell())), s.fork})
		}
	}
}

// wait puts a term that is not waiting in a cell, and returns that.
func (s *sieve) wait(id monomial.ID, cell uint32) uint32 {
	clear(s.table.Exps(id, s.exps)[s.vars:])
	level := s.table.Intern(s.exps, 0)
	if at, found := slices.BinarySearchFunc(s.levels, level, s.table.Compare); !found {
		s.levels = slices.Insert(s.levels, at, level)
	}
	s.cells = append(s.cells, make([]uint32, s.table.Len()-len(s.cells))...)
	s.cells[id], s.waiting[level] = cell+1, append(s.waiting[level], id)
	s.job.Tick(200)
	return cell
}

// sift reduces the terms that wait at the top level by the basis of the stage, and returns the standard ones of that level.
func (s *sieve) sift(level monomial.ID) (standard []charge) {
	pivots := map[monomial.ID]row{}
	for i := 0; i < len(s.waiting[level]); i++ {
		id := s.waiting[level][i]
		if s.job.Tick(150 + len(s.active)/2); s.reducerOf(id, unlimited) > 0 {
			pivots[id] = s.pivot(id)
		}
	}
	terms := s.waiting[level]
	delete(s.waiting, level)
	s.table.Sort(terms)
	for _, id := range terms {
		if pivot, found := pivots[id]; found {
			s.close(s.cells[id]-1, pivot)
		} else {
			standard = append(standard, charge{s.table.Exps(id, make([]uint32, len(s.exps))), s.cells[id] - 1})
		}
		s.cells[id] = 0
	}
	return standard
}

// pivot returns the multiple of an element that begins at a waiting term. Its other terms then wait too.
func (s *sieve) pivot(lead monomial.ID) row {
	e := s.reducerOf(lead, unlimited)
	terms := s.elements[e].terms
	cols := s.allocate(len(terms))
	cols[0] = lead
	s.table.LookUp(cols, terms, lead)
	for t, id := range cols {
		if id == monomial.Absent {
			id = s.table.Product(terms[t], lead, terms[0])
		}
		if int(id) >= len(s.cells) || s.cells[id] == 0 {
			s.wait(id, s.newCell())
		}
		cols[t] = s.cells[id] - 1
	}
	s.job.Tick(8 * len(cols))
	return row{cols, s.offset + e}
}
