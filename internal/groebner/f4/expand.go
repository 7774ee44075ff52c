package f4

import (
	"iter"

	"github.com/germlib/germ/internal/ring/monomial"
	"github.com/germlib/germ/internal/run/parallel"
)

// The terms of rows are looked up in batches, on all cores. Only those that are no column yet are
// left to one core, so a batch is a small part of its matrix.
const (
	batchEntries = 1 << 18
	sharedRows   = 16 // that a core takes at once
)

// entry is a place in a pending row.
type entry struct{ row, at int32 }

// expand finds the terms of the pending rows, makes them columns, and returns the number of columns.
func (m *builder) expand() int {
	r := m.run
	parts := (len(r.pending) + sharedRows - 1) / sharedRows
	for len(r.unplaced) < parts {
		r.unplaced = append(r.unplaced, nil)
	}
	if m.unexpanded < parallelEntries {
		for part := range parts {
			r.lookUp(r.job, part)
		}
	} else {
		parallel.Spread(r.job, parts, 6*float64(m.unexpanded), func(j *parallel.Job, parts iter.Seq[int]) {
			for part := range parts {
				r.lookUp(j, part)
			}
		})
	}
	for _, entries := range r.unplaced[:parts] {
		for _, e := range entries {
			cols, terms := r.pending[e.row].cols, r.elements[r.pending[e.row].source].terms
			if cols[e.at] == monomial.Absent {
				cols[e.at] = r.table.Product(terms[e.at], cols[0], terms[0])
			}
			m.place(cols[e.at])
		}
		r.job.Tick(20 * len(entries))
	}
	r.pending, m.unexpanded = r.pending[:0], 0
	return len(m.columns)
}

// lookUp fills a part of the pending rows, and lists their entries that are not columns.
func (r *run) lookUp(j *parallel.Job, part int) {
	unplaced := r.unplaced[part][:0]
	for i := part * sharedRows; i < min(len(r.pending), (part+1)*sharedRows); i++ {
		cols := r.pending[i].cols
		r.table.LookUp(cols, r.elements[r.pending[i].source].terms, cols[0])
		for at := nextUnplaced(cols, 1, r.places); at < len(cols); at = nextUnplaced(cols, at+1, r.places) {
			unplaced = append(unplaced, entry{int32(i), int32(at)})
		}
		j.Tick(30 + 6*len(cols))
	}
	r.unplaced[part] = unplaced
}

// nextUnplaced stays out of line, like toColumns, so that its loop has the registers to itself.
//
//go:noinline
func nextUnplaced(terms []monomial.ID, from int, places []uint32) int {
	for i, id := range terms[from:] {
		if uint(id) >= uint(len(places)) || places[id] == 0 {
			return from + i
		}
	}
	return len(terms)
}

// renumber replaces the terms of the rows by their columns.
func (m *builder) renumber(rows []row) {
	const share = 16 * sharedRows
	work := float64(m.entries) * float64(len(rows)) / float64(len(m.rows)+len(m.found)+1)
	parallel.Spread(m.run.job, (len(rows)+share-1)/share, work/2, func(j *parallel.Job, parts iter.Seq[int]) {
		for part := range parts {
			for _, multiple := range rows[part*share : min(len(rows), (part+1)*share)] {
				toColumns(multiple.cols, m.run.places)
				j.Tick(len(multiple.cols))
			}
		}
	})
}

//go:noinline
func toColumns(terms []monomial.ID, places []uint32) {
	for t, id := range terms {
		terms[t] = places[id]
	}
}
