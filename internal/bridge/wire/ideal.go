package wire

import (
	"fmt"
	"slices"

	"github.com/germlib/germ/internal/run/parallel"
)

// Ideal is a standard basis with its invariants. The basis may fill hundreds of megabytes.
type Ideal struct {
	Basis         []string
	Leading       [][]int64
	Dimension     int
	Colength      *int64
	Multiplicity  int64
	Probabilistic bool
}

// Staircase is what the leading terms of a standard basis tell.
type Staircase interface {
	Leading() [][]int64
	Dimension() int
	Multiplicity() (int64, error)
	Proved() bool
}

// NewIdeal writes a basis on all cores: over Q that takes about as long as to lift it.
func NewIdeal[T fmt.Stringer](j *parallel.Job, stairs Staircase, basis []T, terms func(T) int) Ideal {
	multiplicity, err := stairs.Multiplicity()
	abortOn(err)
	ideal := Ideal{Leading: stairs.Leading(), Dimension: stairs.Dimension(), Multiplicity: multiplicity, Probabilistic: !stairs.Proved()}
	if ideal.Dimension <= 0 {
		ideal.Colength = &multiplicity
	}
	var work float64
	for _, f := range basis {
		work += 200 * float64(terms(f))
	}
	ideal.Basis = parallel.All(j, len(basis), work, func(j *parallel.Job, i int) string {
		j.Tick(int(min(work/float64(len(basis)), 1<<30)))
		return basis[i].String()
	})
	return ideal
}

// AppendJSON copies the basis once.
func (i Ideal) AppendJSON(out []byte) []byte {
	out = appendPolys(append(out, `{"basis":`...), i.Basis)
	out = Append(append(out, `,"leading":`...), i.Leading)
	out = Append(append(out, `,"dimension":`...), i.Dimension)
	out = Append(append(out, `,"colength":`...), i.Colength)
	out = Append(append(out, `,"multiplicity":`...), i.Multiplicity)
	if i.Probabilistic {
		out = append(out, `,"probabilistic":true`...)
	}
	return append(out, '}')
}

// appendPolys relies on the text of a polynomial having nothing to escape.
func appendPolys(out []byte, texts []string) []byte {
	size := 0
	for _, text := range texts {
		size += len(text) + len(`"",`)
	}
	out = append(slices.Grow(out, size+size/64), '[') // with room for what follows
	for i, text := range texts {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(append(out, '"'), text...), '"')
	}
	return append(out, ']')
}
