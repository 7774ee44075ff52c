package linear

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/run/parallel"
)

// Relations finds the linear relations in a sequence of sparse vectors, of any length, as they come.
type Relations interface {
	// Add numbers the vectors on from the earlier ones. For each that depends on those before it,
	// it returns the relation that ends in it with 1, and holds only independent ones besides.
	Add(j *parallel.Job, vectors []Row) []Row
}

// NewRelations starts a sequence. Little fills in if most vectors end in a coordinate of their own.
func NewRelations(k *coeff.Field) Relations {
	if k.IsQ() {
		return new(rationalRelations)
	}
	return newElimination(k)
}

func newElimination(k *coeff.Field) *elimination {
	return &elimination{field: k, vector: scratch{field: k}, combination: scratch{field: k}}
}

// elimination keeps the independent vectors reduced, until their last coordinates differ.
type elimination struct {
	field               *coeff.Field
	count               int
	reducers            []reducer // by last coordinate
	vector, combination scratch
	bytes               float64
}

// reducer is a vector without its last coordinate, which is −1, and the combination of given vectors that it is.
type reducer struct{ vector, combination Row }

func (e *elimination) Add(j *parallel.Job, vectors []Row) (relations []Row) {
	for _, v := range vectors {
		e.vector.add(j, coeff.One(), v)
		e.combination.add(j, coeff.One(), Row{[]int32{int32(e.count)}, []coeff.Elem{coeff.One()}})
		if e.count++; e.reduce(j) {
			relations = append(relations, e.combination.take(j, coeff.One()))
		}
	}
	return relations
}

// reduce reports whether the vector became 0. If not, it is now a reducer.
func (e *elimination) reduce(j *parallel.Job) bool {
	for {
		last, c, ok := e.vector.pop()
		if !ok {
			return true
		}
		if last >= len(e.reducers) {
			e.reducers = append(e.reducers, make([]reducer, last+1-len(e.reducers))...)
		}
		by := &e.reducers[last]
		if by.combination.Cols == nil {
			scale := e.field.Neg(e.field.Inv(j, c))
			*by = reducer{e.vector.take(j, scale), e.combination.take(j, scale)}
			e.bytes += float64(len(by.vector.Cols)+len(by.combination.Cols)) * float64(elemBytes+c.Bits()/4)
			j.Fit("an elimination", e.bytes)
			return false
		}
		e.vector.add(j, c, by.vector)
		e.combination.add(j, c, by.combination)
	}
}

// scratch is a dense vector that knows where it may be non-zero.
type scratch struct {
	field     *coeff.Field
	values    []coeff.Elem
	touched   []uint64 // a bit for each value
	low, high int      // the words outside these are 0
}

// add adds c·row, whose columns ascend.
func (s *scratch) add(j *parallel.Job, c coeff.Elem, row Row) {
	if len(row.Cols) == 0 {
		return
	}
	low, high := int(row.Cols[0])/64, int(row.Cols[len(row.Cols)-1])/64+1
	if more := high - len(s.touched); more > 0 {
		s.touched, s.values = append(s.touched, make([]uint64, more)...), append(s.values, make([]coeff.Elem, 64*more)...)
	}
	if s.low < s.high {
		low, high = min(low, s.low), max(high, s.high)
	}
	s.low, s.high = low, high
	m, small := s.field.Small()
	for i, col := range row.Cols {
		s.touched[col/64] |= 1 << (col % 64)
		if x := &s.values[col]; small {
			*x = coeff.FromResidue(m.Reduce(uint64(x.Residue()) + uint64(c.Residue())*uint64(row.Coefs[i].Residue())))
		} else {
			*x = s.field.Add(*x, s.field.Mul(c, row.Coefs[i]))
			j.Tick(x.Cost())
		}
	}
	j.Tick(20 + 3*len(row.Cols))
}

// pop removes the last entry that is not 0.
func (s *scratch) pop() (col int, c coeff.Elem, ok bool) {
	for ; s.high > s.low; s.high-- {
		last := s.high - 1
		for word := &s.touched[last]; *word != 0; {
			bit := bits.Len64(*word) - 1
			*word &^= 1 << bit
			if col = 64*last + bit; !s.values[col].IsZero() {
				c, s.values[col] = s.values[col], coeff.Elem{}
				return col, c, true
			}
		}
	}
	return 0, c, false
}

// take returns the vector times a scale, and leaves 0.
func (s *scratch) take(j *parallel.Job, scale coeff.Elem) (row Row) {
	for col, c, ok := s.pop(); ok; col, c, ok = s.pop() {
		row.Push(col, s.field.Mul(c, scale))
		j.Tick(10 + c.Cost())
	}
	slices.Reverse(row.Cols)
	slices.Reverse(row.Coefs)
	return row
}

// rationalRelations never eliminates on fractions, which would swell. Vectors that are independent modulo
// a prime are so over Q, and the relations of the others are found exactly, on the supports that it shows.
type rationalRelations struct {
	vectors   []Row // those that have led a relation are 0
	relations int
	primes    int // that were taken
	shadow    *elimination
}

func (r *rationalRelations) Add(j *parallel.Job, vectors []Row) []Row {
	for {
		if r.shadow == nil && !r.nextPrime(j) {
			continue
		}
		if guesses, ok := r.modulo(j, vectors); ok {
			if relations, ok := exactRelations(j, append(r.vectors, vectors...), guesses); ok {
				r.vectors, r.relations = append(r.vectors, vectors...), r.relations+len(relations)
				for _, relation := range relations {
					r.vectors[relation.last()] = Row{}
				}
				return relations
			}
		}
		r.shadow = nil
	}
}

// nextPrime starts again, and reports whether the vectors so far have kept their rank.
func (r *rationalRelations) nextPrime(j *parallel.Job) bool {
	skip := r.primes
	for m := range zp.Primes(j) {
		if skip--; skip < 0 {
			r.shadow, r.primes = newElimination(coeff.Residues(bignum.New(int64(m.P)))), r.primes+1
			break
		}
	}
	if relations, ok := r.modulo(j, r.vectors); !ok || len(relations) != r.relations {
		r.shadow = nil
	}
	return r.shadow != nil
}

// modulo adds the images of vectors to the shadow, unless the prime divides a denominator.
func (r *rationalRelations) modulo(j *parallel.Job, vectors []Row) ([]Row, bool) {
	m, _ := r.shadow.field.Small()
	images := make([]Row, len(vectors))
	for i, v := range vectors {
		for at, c := range v.Coefs {
			residue, ok := c.Mod(m)
			if j.Tick(20 + c.Bits()/16); !ok {
				return nil, false
			}
			images[i].Push(int(v.Cols[at]), coeff.FromResidue(residue))
		}
	}
	return r.shadow.Add(j, images), true
}

func (r Row) last() int32 { return r.Cols[len(r.Cols)-1] }

// exactRelations returns relations that end where the guesses do, if there are such on their supports.
func exactRelations(j *parallel.Job, vectors, guesses []Row) (relations []Row, ok bool) {
	var support []int32
	for _, guess := range guesses {
		support = append(support, guess.Cols...)
	}
	slices.Sort(support)
	support = slices.Compact(support)
	for _, vector := range equations(j, vectors, support).Kernel(j).Rows {
		var relation Row
		for at, c := range vector {
			relation.Push(int(support[at]), c)
		}
		relations = append(relations, relation)
	}
	return relations, slices.EqualFunc(relations, guesses, func(a, b Row) bool { return a.last() == b.last() })
}

// equations transposes some of the vectors. Rows that begin in distinct columns come first, so that little fills in.
func equations(j *parallel.Job, vectors []Row, chosen []int32) Sparse {
	var rows, first, others []Row
	place := map[int32]int{}
	for at, i := range chosen {
		for l, col := range vectors[i].Cols {
			if _, known := place[col]; !known {
				place[col], rows = len(rows), append(rows, Row{})
			}
			rows[place[col]].Push(at, vectors[i].Coefs[l])
		}
		j.Tick(60 * len(vectors[i].Cols))
	}
	for i, row := range rows {
		if i > 0 && row.Cols[0] == rows[i-1].Cols[0] {
			others = append(others, row)
		} else {
			first = append(first, row)
		}
	}
	return Sparse{coeff.Q, len(chosen), append(first, others...)}
}
