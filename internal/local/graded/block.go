package graded

import (
	"slices"

	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/run/parallel"
)

// form is a homogeneous polynomial modulo p, its leading term first.
type form struct {
	keys      []uint64
	addresses []uint32 // if they are direct
	coefs     []uint32
}

// element is a monic power series, known up to the current degree.
type element struct {
	number int32 // in the engine's list of all elements
	lead   uint64
	order  int64
	forms  []form // from its order on

	// An element that is not a plain generator is scale times a lane. The lanes in
	// users subtract it unshifted, with the matching multipliers.
	lane        int
	scale       uint32
	users       []uint32
	multipliers []uint32
}

// multiple is one step of the recipes of a block: each lane subtracts its factor times
// shift times an element. It holds no pointer, so the garbage collector skips the recipes.
type multiple struct {
	factors [kernel.Lanes]uint32
	shift   uint64
	of      int32
	offset  uint32
}

// block is eight power series, the lanes, that are evaluated and reduced together.
type block struct {
	stages []stage
}

// stage holds the steps of one order.
type stage struct {
	order int64
	steps []multiple
}

// record adds steps of the given order, which is the highest so far.
func (b *block) record(order int64, steps ...multiple) {
	if len(b.stages) == 0 || b.stages[len(b.stages)-1].order < order {
		b.stages = append(b.stages, stage{order: order})
	}
	last := &b.stages[len(b.stages)-1]
	last.steps = append(last.steps, steps...)
}

// accumulator is one goroutine's scratch space. Its cells are zero between uses.
type accumulator struct {
	cells     []kernel.Cell
	addresses []uint32
	steps     []multiple
}

// subtract applies one step to the terms of f from the given one on, and returns its cost.
func (e *engine) subtract(acc *accumulator, step *multiple, f *form, from int) int {
	if e.address.isDirect() {
		kernel.SubMul(acc.cells[step.offset:], f.addresses[from:], f.coefs[from:], &step.factors, e.modulus)
		return 10 + len(f.coefs)/2
	}
	acc.addresses = e.address.hashed(acc.addresses[:0], f.keys[from:], step.shift)
	kernel.SubMul(acc.cells, acc.addresses, f.coefs[from:], &step.factors, e.modulus)
	return 10 + 3*len(f.coefs)
}

// evaluate sums the recipes of a block in the current degree, and reports whether any has a term there.
func (e *engine) evaluate(j *parallel.Job, acc *accumulator, b *block) (touched bool) {
	for _, s := range b.stages {
		height := e.degree - s.order
		if !e.heights[height] {
			continue
		}
		for i := range s.steps {
			step := &s.steps[i]
			if f := &e.elements[step.of].forms[height]; len(f.coefs) > 0 {
				j.Tick(e.subtract(acc, step, f, 0))
				touched = true
			}
		}
		j.Tick(2 * len(s.steps))
	}
	return touched
}

// advance evaluates block number i in the current degree, and reduces it by the elements
// of lower order. What is left, on the standard monomials, goes to the remainders.
func (e *engine) advance(j *parallel.Job, acc *accumulator, i int, remember bool) {
	if !e.evaluate(j, acc, e.blocks[i]) {
		return
	}
	acc.steps = slices.Grow(acc.steps[:0], len(e.addresses))
	column := 0
	for at, address := range e.addresses {
		cell, reducer := &acc.cells[address], e.reducers[at]
		if reducer == nil {
			e.remainders.store(i*kernel.Lanes, column, cell)
			*cell, column = kernel.Cell{}, column+1
			continue
		}
		step := &acc.steps[:len(acc.steps)+1][len(acc.steps)]
		if cell[0]|cell[1]|cell[2]|cell[3]|cell[4]|cell[5]|cell[6]|cell[7] == 0 || !kernel.Take(cell, &step.factors, e.modulus) {
			continue
		}
		step.of, step.shift = reducer.number, e.layer.keys[at]-reducer.lead
		if e.address.isDirect() {
			step.offset = address - reducer.forms[0].addresses[0]
		}
		j.Tick(e.subtract(acc, step, &reducer.forms[0], 1))
		if remember {
			acc.steps = acc.steps[:len(acc.steps)+1]
		}
	}
	e.blocks[i].record(e.degree, acc.steps...)
	j.Tick(3 * len(e.addresses))
}
