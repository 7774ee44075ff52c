package schreyer

import (
	"maps"
	"math"
	"slices"

	"github.com/germlib/germ/internal/ring/sparse"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// Table counts the generators of a resolution: Table[i][d] have degree d at level i. It holds no zeros.
type Table []map[int64]int64

// Add adds count, which may be negative, to an entry.
func (t *Table) Add(i int, degree, count int64) {
	for len(*t) <= i {
		*t = append(*t, map[int64]int64{})
	}
	old := (*t)[i][degree]
	if count > math.MaxInt64/2-old {
		fault.Raise(fault.Limit, "a Betti number is above the limit of 2^62")
	}
	if (*t)[i][degree] = old + count; old+count == 0 {
		delete((*t)[i], degree)
	}
}

// Degrees returns the degrees that occur at level i, ascending.
func (t Table) Degrees(i int) []int64 { return slices.Sorted(maps.Keys(t[i])) }

// size returns the number of generators up to level top.
func (t Table) size(top int) float64 {
	var size float64
	for _, counts := range t[:min(top+1, len(t))] {
		for _, count := range counts {
			size += float64(count)
		}
	}
	return size
}

// census counts the frame without building it.
func census(j *parallel.Job, m Module) Table {
	var t Table
	for component, group := range m.byComponent() {
		leads := make([][]uint32, len(group))
		for i, source := range group {
			leads[i] = m.Basis[source].Lead
		}
		t.count(j, m.Weights, 0, m.Shifts[component], leads)
	}
	return t
}

// count adds a generator at level i and all above it, from the leading syzygies at that generator.
func (t *Table) count(j *parallel.Job, weights []int64, i int, degree int64, leads [][]uint32) {
	if coprime(leads) {
		degrees := make([]int64, len(leads))
		for l, lead := range leads {
			degrees[l] = sparse.Weight(weights, lead)
		}
		for above, counts := range Koszul(j, degrees) {
			for d, count := range counts {
				t.Add(i+above, degree+d, count)
			}
		}
		return
	}
	t.Add(i, degree, 1)
	var scratch quotient
	for l, lead := range leads {
		t.count(j, weights, i+1, degree+sparse.Weight(weights, lead), scratch.of(j, leads[:l], lead))
	}
}

// Koszul returns the table of the Koszul complex on elements of the given degrees.
func Koszul(j *parallel.Job, degrees []int64) Table {
	t := Table{{0: 1}}
	for _, degree := range degrees {
		for i := len(t) - 1; i >= 0; i-- {
			for d, count := range t[i] {
				t.Add(i+1, d+degree, count)
			}
			j.Tick(100 * len(t[i]))
			j.Fit("a Betti table", 64*float64(len(t))*float64(len(t[i])))
		}
	}
	return t
}

// coprime reports whether no variable occurs in two of the monomials.
func coprime(monomials [][]uint32) bool {
	if len(monomials) < 2 {
		return true
	}
	for v := range monomials[0] {
		var seen uint32
		for _, exps := range monomials {
			seen += min(exps[v], 1)
		}
		if seen > 1 {
			return false
		}
	}
	return true
}
