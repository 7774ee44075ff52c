package lazy

import (
	"math"
	"slices"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// form is a homogeneous vector or polynomial. Its terms are in no order.
type form[C any] struct {
	keys  []key
	coefs []C
}

func (f *form[C]) push(k key, c C) { f.keys, f.coefs = append(f.keys, k), append(f.coefs, c) }

// series is a vector, given by its forms or by a recipe: a sum of products, evaluated in a degree when that is asked for.
type series[C any] struct {
	order, top int        // it has no terms of degrees outside this range
	forms      []*form[C] // from the order on; nil until evaluated
	recipe     []product[C]

	// Once it is an element of a basis, the form of its order begins with its leading term.
	lead   key
	scale  C // −1 over the leading coefficient
	number int
}

// unbounded is the top of a series that may go on.
const unbounded = math.MaxInt32 / 2

// product is a homogeneous polynomial times a series.
type product[C any] struct {
	form[C]
	degree int
	of     *series[C]
}

func (s *series[C]) add(p product[C]) {
	s.recipe, s.top = append(s.recipe, p), max(s.top, min(unbounded, p.degree+p.of.top))
}

// term returns the term x^shift·e_s of a syzygy, for an element s.
func (s *series[C]) term(shift key) key { return s.lead.times(shift).or(key{low: uint64(s.number)}) }

// at returns the place of the form of a degree.
func (s *series[C]) at(degree int) **form[C] {
	if missing := degree - s.order + 1 - len(s.forms); missing > 0 {
		s.forms = append(s.forms, make([]*form[C], missing)...)
	}
	return &s.forms[degree-s.order]
}

// push adds a term to a series that is given by its forms.
func (s *series[C]) push(degree int, k key, c C) {
	f := s.at(degree)
	if *f == nil {
		*f = new(form[C])
	}
	(*f).push(k, c)
	s.top = max(s.top, degree)
}

// machine evaluates and reduces series, one form at a time.
type machine[C any] struct {
	*layout
	job           *parallel.Job
	field         arithmetic[C]
	one, minusOne C
	none          form[C]

	sum    index
	values []C // of the sum, by the numbers of its keys
	queue  queue

	work, limit int64
	bytes       float64
}

func newMachine[C any](j *parallel.Job, l *layout, field arithmetic[C]) *machine[C] {
	one := field.from(coeff.One())
	return &machine[C]{layout: l, job: j, field: field, one: one, minusOne: field.negInv(j, one), limit: unlimited}
}

// unlimited is the limit on the work of a machine that has none.
const unlimited = math.MaxInt64

func (m *machine[C]) spend(work int) {
	if m.work += int64(work); m.work > m.limit {
		fault.Raise(fault.Limit, "a search for syzygies has used up its share of the work")
	}
	m.job.Tick(work)
}

// keep accounts for the memory of a form.
func (m *machine[C]) keep(f *form[C]) {
	if len(f.coefs) > 0 {
		m.bytes += 100 + float64(len(f.coefs))*float64(48+m.field.elem(f.coefs[len(f.coefs)-1]).Bits()/4)
		m.job.Fit("a local standard basis", m.bytes+100*float64(cap(m.values)))
	}
}

// multiple returns the series that is a monomial of the given degree times g.
func (m *machine[C]) multiple(shift key, degree int, g *series[C]) *series[C] {
	s := &series[C]{order: g.order + degree, top: g.order + degree}
	s.add(product[C]{form[C]{[]key{shift}, []C{m.one}}, degree, g})
	return s
}

// form returns the terms of s of one degree.
func (m *machine[C]) form(s *series[C], degree int) *form[C] {
	if degree < s.order || degree > s.top {
		return &m.none
	}
	if f := *s.at(degree); f != nil {
		return f
	}
	m.evaluate(s, degree)
	f := &form[C]{make([]key, 0, len(m.values)), make([]C, 0, len(m.values))}
	for slot, c := range m.values {
		if !m.field.isZero(c) {
			f.push(m.sum.keys[slot], c)
		}
	}
	m.keep(f)
	*s.at(degree) = f
	return f
}

// evaluate makes the sum what the recipe of s gives in one degree.
func (m *machine[C]) evaluate(s *series[C], degree int) {
	// There is one sum, so the factors must be there before it starts.
	for _, p := range s.recipe {
		m.form(p.of, degree-p.degree)
	}
	m.spend(200 + 20*len(s.recipe) + 10*len(m.values))
	m.sum.reset()
	m.values = m.values[:0]
	for _, p := range s.recipe {
		short, long := &p.form, m.form(p.of, degree-p.degree)
		if len(short.keys) > len(long.keys) {
			short, long = long, short
		}
		for i, k := range short.keys {
			m.addMultiple(k, short.coefs[i], long.keys, long.coefs)
		}
	}
}

func (m *machine[C]) addMultiple(shift key, c C, keys []key, coefs []C) {
	slots := m.sum.locate(shift, keys)
	if m.sum.seen.meets(m.guards) {
		outOfRange()
	}
	m.values = append(m.values, make([]C, len(m.sum.keys)-len(m.values))...)
	m.spend(20 + 10*len(slots) + m.field.addScaled(m.values, slots, c, coefs))
}

// reduce evaluates s in the degree of its order, and divides that form by a basis. The quotients join the recipe.
// If a remainder is left, it is the initial form of s and reduce returns true. Otherwise the order rises by 1.
func (m *machine[C]) reduce(s *series[C], by *basis[C]) bool {
	m.evaluate(s, s.order)
	var rest form[C]
	known := len(s.recipe)
	for queued := 0; queued < len(m.values) || len(m.queue) > 0; {
		for ; queued < len(m.values); queued++ {
			m.queue.push(cell{m.sum.keys[queued].xor(m.flip), int32(queued)})
		}
		next := m.queue.pop()
		k, c := next.key.xor(m.flip), m.values[next.slot]
		if m.spend(100); m.field.isZero(c) {
			continue
		}
		g := by.divisor(m.layout, k)
		if g == nil {
			rest.push(k, c)
			continue
		}
		i := slices.IndexFunc(s.recipe[known:], func(p product[C]) bool { return p.of == g })
		if i < 0 {
			i = len(s.recipe) - known
			s.add(product[C]{degree: s.order - g.order, of: g})
		}
		c = m.field.mul(c, g.scale)
		s.recipe[known+i].push(k.over(g.lead), c)
		m.addMultiple(k.over(g.lead), c, g.forms[0].keys[1:], g.forms[0].coefs[1:])
	}
	for i := known; i < len(s.recipe); i++ {
		m.keep(&s.recipe[i].form)
	}
	if len(rest.keys) == 0 {
		s.order++
		return false
	}
	m.keep(&rest)
	s.forms = []*form[C]{&rest}
	m.findLead(s)
	return true
}

// reduceUpTo reduces s until it has a remainder, which it reports, or no term up to a degree.
func (m *machine[C]) reduceUpTo(s *series[C], degree int, by *basis[C]) bool {
	for s.order <= min(degree, s.top) {
		if m.reduce(s, by) {
			return true
		}
	}
	return false
}

// findLead moves the leading term of s to the front of its initial form.
func (m *machine[C]) findLead(s *series[C]) {
	f, best := s.forms[0], 0
	for i, k := range f.keys {
		if k.xor(m.flip).below(f.keys[best].xor(m.flip)) == 1 {
			best = i
		}
	}
	f.keys[0], f.keys[best] = f.keys[best], f.keys[0]
	f.coefs[0], f.coefs[best] = f.coefs[best], f.coefs[0]
	s.lead, s.scale = f.keys[0], m.field.negInv(m.job, f.coefs[0])
}

// isZero reports whether reductions have used up the series.
func (s *series[C]) isZero() bool { return s.order > s.top }
