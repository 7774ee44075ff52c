package dixon

import (
	"slices"

	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/run/parallel"
)

// narrowWidth is the number of vectors up to which dot products beat the kernel for eight.
const narrowWidth = 3

// band is a row of a triangular factor, from its first block that is not zero to its last.
type band struct {
	from  int
	coefs []uint32
}

// bands is the LU factorization of the complement by rows. The upper factor is in the order of its columns.
type bands struct {
	lower, upper []band
	order        []int32 // the pivot of each of those columns
	columns      []uint32
}

func (s *Solver) newBands(j *parallel.Job) *bands {
	n := len(s.pivots)
	j.Fit("a dense factorization", 4*float64(n)*float64(n))
	b, inOrder, place := new(bands), make([]int32, n), make([]int32, n)
	for at, p := range s.pivotAt {
		if p >= 0 {
			inOrder[p], place[p] = p, int32(len(b.order))
			b.order, b.columns = append(b.order, p), append(b.columns, s.outer[at])
		}
	}
	factors := parallel.All(j, 2, float64(n)*float64(n), func(j *parallel.Job, i int) []band {
		if i == 0 {
			return byRows(j, inOrder, func(col int) line { return s.pivots[col].lower })
		}
		return byRows(j, place, func(col int) line { return s.pivots[b.order[col]].upper })
	})
	b.lower, b.upper = factors[0], factors[1]
	return b
}

// byRows transposes a square matrix, and moves each row to the given place.
func byRows(j *parallel.Job, place []int32, column func(int) line) []band {
	rows, ends := make([]band, len(place)), make([]int, len(place))
	for col := range place {
		for _, p := range column(col).at {
			row := place[p]
			if ends[row] == 0 {
				rows[row].from = col - col%kernel.DotBlock
			}
			ends[row] = col + 1
		}
		j.Tick(2 * len(column(col).at))
	}
	for row, end := range ends {
		rows[row].coefs = make([]uint32, wholeBlocks(end-rows[row].from))
	}
	for col := range place {
		l := column(col)
		for k, p := range l.at {
			row := &rows[place[p]]
			row.coefs[col-row.from] = l.coefs[k]
		}
		j.Tick(4 * len(l.at))
	}
	return rows
}

func wholeBlocks(n int) int { return (n + kernel.DotBlock - 1) / kernel.DotBlock * kernel.DotBlock }

// solveNarrow is like solveWide, one lane at a time.
func (s *system) solveNarrow(rest []kernel.Cell) {
	m, n := s.modulus, wholeBlocks(len(s.pivots))
	s.vectors = slices.Grow(s.vectors[:0], 2*n*s.width)[:2*n*s.width]
	for p, row := range s.bands.lower {
		for lane := range s.width {
			z := s.vectors[2*n*lane:]
			z[p] = m.Mul(m.Sub(m.Reduce(rest[p][lane]), kernel.Dot(row.coefs, z[row.from:], m)), s.pivots[p].scale)
		}
		s.job.Tick(s.width * (20 + len(row.coefs)/6))
	}
	for i, row := range slices.Backward(s.bands.upper) {
		for lane := range s.width {
			z, x := s.vectors[2*n*lane:], s.vectors[2*n*lane+n:]
			x[i] = m.Sub(z[s.bands.order[i]], kernel.Dot(row.coefs, x[row.from:], m))
			s.x[s.bands.columns[i]][lane] = x[i]
		}
		s.job.Tick(s.width * (20 + len(row.coefs)/6))
	}
}
