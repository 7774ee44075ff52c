package syzygy

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/groebner/schreyer"
)

// Table holds Betti numbers. The zero value is the table of the zero module.
type Table struct {
	counts schreyer.Table
	graded bool
}

// IsGraded reports whether the table knows degrees. If not, it puts every generator in degree 0.
func (t Table) IsGraded() bool { return t.graded }

// Totals returns the ranks of F₀, F₁, …, up to the last that is not 0.
func (t Table) Totals() []int64 {
	totals := make([]int64, len(t.counts))
	for i, counts := range t.counts {
		for _, count := range counts {
			totals[i] += count
		}
	}
	return totals
}

// At returns the number of generators of Fᵢ that have the given degree.
func (t Table) At(i int, degree int64) int64 {
	if i < 0 || i >= len(t.counts) {
		return 0
	}
	return t.counts[i][degree]
}

// Degrees yields the degrees of the generators of Fᵢ, ascending, with the number of each.
func (t Table) Degrees(i int) iter.Seq2[int64, int64] {
	return func(yield func(int64, int64) bool) {
		if i < 0 || i >= len(t.counts) {
			return
		}
		for _, degree := range t.counts.Degrees(i) {
			if !yield(degree, t.counts[i][degree]) {
				return
			}
		}
	}
}

// Regularity returns the Castelnuovo–Mumford regularity, the last row of the table,
// if the table is graded and not empty.
func (t Table) Regularity() (int64, bool) {
	rows := t.rows()
	if len(rows) == 0 {
		return 0, false
	}
	return rows[len(rows)-1], true
}

// rows returns the values of degree − i that occur, and those in short gaps between them.
func (t Table) rows() (rows []int64) {
	const longestGap = 16
	for i := 0; i < len(t.counts) && t.graded; i++ {
		for degree := range t.counts[i] {
			rows = append(rows, degree-int64(i))
		}
	}
	slices.Sort(rows)
	var filled []int64
	for _, row := range slices.Compact(rows) {
		for len(filled) > 0 && row-filled[len(filled)-1] > 1 && row-filled[len(filled)-1] <= longestGap {
			filled = append(filled, filled[len(filled)-1]+1)
		}
		filled = append(filled, row)
	}
	return filled
}

// cells returns the table as text, with its headings.
func (t Table) cells(total, colon, zero string) [][]string {
	cells := [][]string{{""}, {total + colon}}
	for i, count := range t.Totals() {
		cells[0], cells[1] = append(cells[0], strconv.Itoa(i)), append(cells[1], strconv.FormatInt(count, 10))
	}
	for _, row := range t.rows() {
		line := []string{strconv.FormatInt(row, 10) + colon}
		for i := range t.counts {
			if count := t.At(i, row+int64(i)); count > 0 {
				line = append(line, strconv.FormatInt(count, 10))
			} else {
				line = append(line, zero)
			}
		}
		cells = append(cells, line)
	}
	return cells
}

// String writes the table in the usual layout: column i of row r counts the generators of Fᵢ of degree i + r.
func (t Table) String() string {
	cells := t.cells("total", ":", ".")
	lines := make([]string, len(cells))
	for col := range cells[0] {
		width := 0
		for _, line := range cells {
			width = max(width, len(line[col]))
		}
		for row, line := range cells {
			lines[row] += fmt.Sprintf("%*s", width+min(col, 1), line[col])
		}
	}
	return strings.Join(lines, "\n")
}

// LaTeX writes the table as an array for math mode.
func (t Table) LaTeX() string {
	var lines []string
	for _, line := range t.cells(`\text{total}`, "", `\cdot`) {
		lines = append(lines, strings.Join(line, " & "))
	}
	return `\begin{array}{r|` + strings.Repeat("r", len(t.counts)) + "} " + lines[0] + ` \\ \hline ` + strings.Join(lines[1:], ` \\ `) + ` \end{array}`
}

// MarshalText returns the text of [Table.String].
func (t Table) MarshalText() ([]byte, error) { return []byte(t.String()), nil }
