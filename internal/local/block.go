package local

import (
	"github.com/germlib/germ/internal/kernel"
	"github.com/germlib/germ/internal/parallel"
)

// form is a homogeneous polynomial modulo p, its leading term first.
type form struct {
	keys      []uint64
	addresses []uint32 // if they are direct
	coefs     []uint32
}

// element is a monic power series, known up to the current degree.
type element struct {
	lead  uint64
	order int64
	forms []form // from its order on

	// An element that is not a plain generator is scale times a lane. The lanes in
	// users subtract it unshifted, with the matching multipliers.
	lane        int
	scale       uint32
	users       []uint32
	multipliers []uint32
}

// multiple is one step of the recipes of a block: each lane subtracts its factor times shift·of.
type multiple struct {
	of      *element
	shift   uint64
	order   int64
	offset  uint32
	factors [kernel.Lanes]uint32
}

// block is eight power series, the lanes, that are evaluated and reduced together.
type block struct {
	steps [][]multiple // in chunks, which are never copied
	count int
}

func (b *block) record(step multiple) {
	if last := len(b.steps) - 1; last < 0 || len(b.steps[last]) == cap(b.steps[last]) {
		b.steps = append(b.steps, make([]multiple, 0, min(max(16, b.count), 1024)))
	}
	last := &b.steps[len(b.steps)-1]
	*last, b.count = append(*last, step), b.count+1
}

// accumulator is one goroutine's scratch space. Its cells are zero between uses.
type accumulator struct {
	cells     []kernel.Cell
	addresses []uint32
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

// advance evaluates block number i in the current degree, and reduces it by the elements
// of lower order. What is left, on the standard monomials, goes to the remainders.
func (e *engine) advance(j *parallel.Job, acc *accumulator, i int, remember bool) {
	b := e.blocks[i]
	for _, chunk := range b.steps {
		work := 2 * len(chunk)
		for s := range chunk {
			step := &chunk[s]
			if f := &step.of.forms[e.degree-step.order]; len(f.coefs) > 0 {
				work += e.subtract(acc, step, f, 0)
			}
		}
		j.Tick(work)
	}
	var step multiple
	column := 0
	for at, address := range e.addresses {
		cell, reducer := &acc.cells[address], e.reducers[at]
		if reducer == nil {
			for lane, x := range cell {
				e.remainders.set(i*kernel.Lanes+lane, column, x)
			}
			*cell, column = kernel.Cell{}, column+1
			continue
		}
		if cell[0]|cell[1]|cell[2]|cell[3]|cell[4]|cell[5]|cell[6]|cell[7] == 0 || !kernel.Take(cell, &step.factors, e.modulus) {
			continue
		}
		step.of, step.shift, step.order = reducer, e.layer.keys[at]-reducer.lead, e.degree
		if e.address.isDirect() {
			step.offset = address - reducer.forms[0].addresses[0]
		}
		j.Tick(e.subtract(acc, &step, &reducer.forms[0], 1))
		if remember {
			b.record(step)
		}
	}
	j.Tick(3 * len(e.addresses))
}
