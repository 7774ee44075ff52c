package dixon

import (
	"iter"
	"slices"

	"github.com/germlib/germ/internal/arith/kernel"
	"github.com/germlib/germ/internal/run/parallel"
)

// complement reduces the rows by the triangle, and returns them in blocks, by outer columns.
func (s *Solver) complement(j *parallel.Job, rows []Row) [][]lanes {
	blocks := make([][]lanes, (len(rows)+kernel.Lanes-1)/kernel.Lanes)
	parallel.Spread(j, len(blocks), 20*float64(len(blocks))*float64(s.Cols), func(j *parallel.Job, items iter.Seq[int]) {
		cells := kernel.NewCells(s.Cols)
		for b := range items {
			own := rows[b*kernel.Lanes : min(len(rows), (b+1)*kernel.Lanes)]
			for lane, row := range own {
				for k, col := range row.Cols {
					cells[col][lane] = uint64(s.Residues[row.First+k])
				}
			}
			var factors lanes
			for col := int(own[0].Cols[0]); col < s.Cols; col++ {
				if i := s.leadRow[col]; i >= 0 && kernel.Take(&cells[col], &factors, s.modulus) {
					s.scale(&factors, s.scales[i])
					row := s.Rows[i]
					(&line{row.Cols[1:], s.Residues[row.First+1:]}).subtractFrom(j, cells, &factors, s.modulus)
				}
			}
			blocks[b] = make([]lanes, len(s.outer))
			for at, col := range s.outer {
				kernel.Take(&cells[col], &blocks[b][at], s.modulus)
			}
			j.Tick(5 * s.Cols)
		}
	})
	return blocks
}

func (s *Solver) scale(x *lanes, by uint32) {
	for lane := range x {
		x[lane] = s.modulus.Mul(x[lane], by)
	}
}

// waveBlocks is the number of blocks that are reduced side by side.
const waveBlocks = 4

// eliminate finds up to the wanted number of pivots, and returns their rows.
// It records the factors and runs in parallel, which linear.ModSpan is faster without (BenchmarkEliminations).
func (s *Solver) eliminate(j *parallel.Job, blocks [][]lanes, rows, wanted int) (chosen []int) {
	s.pivotAt = slices.Repeat([]int32{-1}, len(s.outer))
	wave := make([]block, min(waveBlocks, len(blocks)))
	for i := range wave {
		wave[i].cells = kernel.NewCells(len(s.outer))
	}
	for start := 0; start < len(blocks) && len(chosen) < wanted; start += waveBlocks {
		own, known := wave[:min(waveBlocks, len(blocks)-start)], len(s.pivots)
		parallel.All(j, len(own), float64(len(own)*known)*float64(len(s.outer))/4, func(j *parallel.Job, i int) bool {
			own[i].load(blocks[start+i])
			s.reduce(j, &own[i])
			return true
		})
		for i := range own {
			first := (start + i) * kernel.Lanes
			s.reduce(j, &own[i])
			for lane := 0; lane < min(kernel.Lanes, rows-first) && len(chosen) < wanted; lane++ {
				if s.addPivot(j, &own[i], lane) {
					chosen = append(chosen, first+lane)
				}
			}
		}
	}
	return chosen
}

// block is eight rows of the complement.
type block struct {
	cells []kernel.Cell
	used  []lanes // for each pivot that it was reduced by, the factors
}

func (b *block) load(columns []lanes) {
	for at, x := range columns {
		for lane, residue := range x {
			b.cells[at][lane] = uint64(residue)
		}
	}
	b.used = b.used[:0]
}

// reduce subtracts the pivots that are new to the block. They are zero in the columns of the older ones.
func (s *Solver) reduce(j *parallel.Job, b *block) {
	known := len(b.used)
	b.used = append(b.used, make([]lanes, len(s.pivots)-known)...)
	for at, p := range s.pivotAt {
		if int(p) >= known && kernel.Take(&b.cells[at], &b.used[p], s.modulus) {
			s.pivots[p].upper.subtractFrom(j, b.cells, &b.used[p], s.modulus)
		}
	}
}

// addPivot makes a pivot of a lane unless it is zero, and clears its column in the block.
func (s *Solver) addPivot(j *parallel.Job, b *block, lane int) bool {
	cells := b.cells
	next, lead := pivot{upper: line{s.scratch.at[:0], s.scratch.coefs[:0]}}, -1
	for at := range cells {
		if cells[at][lane] == 0 {
			continue
		}
		switch x := s.modulus.Reduce(cells[at][lane]); {
		case x != 0 && lead < 0:
			lead, next.scale = at, s.modulus.Inv(x)
		case x != 0:
			next.upper.add(uint32(at), s.modulus.Mul(x, next.scale))
		}
	}
	if j.Tick(8 * len(cells)); lead < 0 {
		return false
	}
	s.scratch, next.upper = next.upper, line{slices.Clone(next.upper.at), slices.Clone(next.upper.coefs)}
	for p, factors := range b.used {
		if factors[lane] != 0 {
			s.pivots[p].lower.add(uint32(len(s.pivots)), factors[lane])
		}
	}
	var factors lanes
	kernel.Take(&cells[lead], &factors, s.modulus)
	next.upper.subtractFrom(j, cells, &factors, s.modulus)
	s.pivotAt[lead], s.pivots, b.used = int32(len(s.pivots)), append(s.pivots, next), append(b.used, factors)
	return true
}
