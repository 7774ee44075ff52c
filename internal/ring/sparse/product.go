package sparse

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/run/parallel"
)

// fewProducts is the number of term products up to which sorting them beats hashing.
const fewProducts = 24

// Mul returns f·g.
func (f Poly) Mul(j *parallel.Job, g Poly) Poly { return f.MulJet(j, g, Infinity) }

// MulJet returns the terms of f·g of at most the given degree.
func (f Poly) MulJet(j *parallel.Job, g Poly, degree int64) Poly {
	if f.IsZero() || g.IsZero() || f.Order()+g.Order() > degree {
		return f.Ring().Zero()
	}
	if degree = min(degree, f.Degree()+g.Degree()); f.Len() > g.Len() {
		f, g = g, f
	}
	f, g = f.Jet(degree-g.Order()), g.Jet(degree-f.Order())
	if f.Len() == 1 {
		return g.MulTerm(j, f.coefs[0], f.Exps(0))
	}
	products := int64(f.Len()) * int64(g.Len())
	if products > 1<<16 && degree == f.Degree()+g.Degree() && inSeparateVariables(f, g) {
		f.ring.fit(j, float64(products), float64(max(f.Bits(), g.Bits())))
	}
	if products <= fewProducts {
		return sortedProducts(j, f, g, degree)
	}
	if keys, ok := newPacking(degree, f, g); ok {
		return packedProducts(j, f, g, []Poly{f}, []Poly{g}, degree, keys)
	}
	return splitProduct(j, f, g, degree)
}

// sortedProducts writes out all products of two terms, and sorts them once.
func sortedProducts(j *parallel.Job, f, g Poly, degree int64) Poly {
	var few [8]uint32
	terms := Builder{f.ring.reserve(f.Len() * g.Len())}
	for i, a := range f.coefs {
		room := degree - Degree(f.Exps(i))
		for k := 0; k < g.Len() && Degree(g.Exps(k)) <= room; k++ {
			exps := append(few[:0], f.Exps(i)...)
			for v, e := range g.Exps(k) {
				exps[v] = Exponent(uint64(exps[v]) + uint64(e))
			}
			c := f.ring.field.Mul(a, g.coefs[k])
			j.Tick(c.Cost())
			terms.Add(c, exps)
		}
	}
	return terms.Poly(j)
}

// inSeparateVariables reports whether no variable occurs in both, so that all products of terms are distinct.
func inSeparateVariables(f, g Poly) bool {
	return slices.EqualFunc(f.Degrees(), g.Degrees(), func(a, b uint32) bool { return a == 0 || b == 0 })
}

// splitProduct halves f and merges, for monomials that do not fit in a word.
func splitProduct(j *parallel.Job, f, g Poly, degree int64) Poly {
	half := f.Len() / 2
	low, high := f.Slice(0, half).MulJet(j, g, degree), f.Slice(half, f.Len()).MulJet(j, g, degree)
	f.ring.fit(j, 2*float64(low.Len()+high.Len()), float64(max(low.Bits(), high.Bits())))
	j.Tick((low.Len() + high.Len()) * (20 + len(f.ring.names)))
	return low.Add(high)
}

// packing writes a monomial of a product as one mixed-radix number. The digits are
// the degree and the exponents from the last to the second, so keys add under
// multiplication and ascend in storage order.
type packing struct {
	radix  []uint64 // of each exponent; the first is implied by the degree
	weight []uint64
	size   uint64 // above every key
}

func newPacking(degree int64, factors ...Poly) (packing, bool) {
	n := factors[0].ring.NumVars()
	p := packing{radix: make([]uint64, n), weight: make([]uint64, n), size: 1}
	for _, f := range factors {
		for v, e := range f.Degrees() {
			p.radix[v] += uint64(e)
		}
	}
	var overflow uint64
	for v := range n {
		p.radix[v] = uint64(Exponent(min(p.radix[v], uint64(degree)))) + 1
		if v > 0 {
			p.weight[v] = p.size
			if overflow, p.size = bits.Mul64(p.size, p.radix[v]); overflow != 0 {
				return p, false
			}
		}
	}
	for v := range p.weight {
		p.weight[v] += p.size
	}
	overflow, p.size = bits.Mul64(p.size, uint64(degree)+1)
	return p, overflow == 0
}

func (p packing) pack(f Poly) []uint64 {
	keys := make([]uint64, f.Len())
	for i := range keys {
		for v, e := range f.Exps(i) {
			keys[i] += uint64(e) * p.weight[v]
		}
	}
	return keys
}

func (p packing) unpack(key uint64, exps []uint32) {
	var others uint64
	for v := 1; v < len(exps); v++ {
		e := key % p.radix[v]
		exps[v], others, key = uint32(e), others+e, key/p.radix[v]
	}
	exps[0] = uint32(key - others)
}

// packedProducts returns Σ fs[i]·gs[i], where f and g list the terms of the fs and of the gs.
func packedProducts(j *parallel.Job, f, g Poly, fs, gs []Poly, degree int64, p packing) Poly {
	fKeys, gKeys := p.pack(f), p.pack(g)
	index := newKeyIndex(p.size, uint64(f.Len())*uint64(g.Len()))
	sums, size := newAccumulator(j, f, g), float64(f.Bits()+g.Bits())
	if f.ring.field.IsFinite() {
		size /= 2
	}
	slots, i, from := make([]int32, g.Len()), 0, 0
	for pair, right := range gs {
		for rowKeys, end := gKeys[from:], i+fs[pair].Len(); i < end; i++ {
			slots = slots[:right.countUpTo(degree-Degree(f.Exps(i)))]
			for l := range slots {
				slots[l] = index.slot(fKeys[i] + rowKeys[l])
			}
			f.ring.fit(j, float64(len(index.keys)), size)
			sums.addRow(j, i, from, slots, len(index.keys))
		}
		from += right.Len()
	}
	keys := slices.Clone(index.keys)
	slices.Sort(keys)
	product, exps := f.ring.reserve(len(keys)), make([]uint32, len(p.radix))
	for _, key := range keys {
		p.unpack(key, exps)
		c := sums.sum(index.slot(key))
		product.push(c, exps)
		j.Tick(100 + c.Cost())
	}
	return product
}

// keyIndex numbers the keys that it meets: directly if their range is small, else by hashing.
type keyIndex struct {
	keys   []uint64
	table  []int32 // slot + 1
	direct bool
	shift  uint
}

func newKeyIndex(size, products uint64) *keyIndex {
	if size <= min(16*products, 1<<24) {
		return &keyIndex{table: make([]int32, size), direct: true}
	}
	return &keyIndex{table: make([]int32, 1<<8), shift: 64 - 8}
}

func (x *keyIndex) slot(key uint64) int32 {
	at := key
	if !x.direct {
		at = x.probe(key)
	}
	if slot := x.table[at]; slot != 0 {
		return slot - 1
	}
	x.keys = append(x.keys, key)
	x.table[at] = int32(len(x.keys))
	if !x.direct && 2*len(x.keys) > len(x.table) {
		x.table, x.shift = make([]int32, 2*len(x.table)), x.shift-1
		for i, old := range x.keys {
			x.table[x.probe(old)] = int32(i + 1)
		}
	}
	return int32(len(x.keys) - 1)
}

func (x *keyIndex) probe(key uint64) uint64 {
	at := key * 0x9e3779b97f4a7c15 >> x.shift
	for x.table[at] != 0 && x.keys[x.table[at]-1] != key {
		at = (at + 1) & uint64(len(x.table)-1)
	}
	return at
}
