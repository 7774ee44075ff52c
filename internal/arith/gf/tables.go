package gf

import "github.com/germlib/germ/internal/arith/zp"

// maxTabled is the size of the largest field whose tables are faster than its coordinates.
const maxTabled = 1 << 17

// tables hold the powers of a generator g of the n units. To spare every test for 0, its logarithm
// is 3n, and the powers from there on are 0.
type tables struct {
	units int32
	log   []int32
	exp   []uint32
	zech  []int32 // at d + 3n: the logarithm of 1 + g^d
}

// logarithms returns the tables, or nil. They are built when as many operations as they have entries were done without.
func (k *Field) logarithms(operations int) *tables {
	if t := k.tables.Load(); t != nil {
		return t
	}
	return k.spend(int64(operations))
}

func (k *Field) spend(operations int64) *tables {
	if k.debt.Load() > 0 {
		if left := k.debt.Add(-operations); left <= 0 && left+operations > 0 {
			k.tables.Store(k.tabulate())
		}
	}
	return k.tables.Load()
}

// generator returns an element of order size − 1, which proves that k is a field, or 0 if it is none.
func (k *Field) generator() uint32 {
	units := k.size - 1
	primes := zp.PrimeDivisors(int(units))
	for g := k.prime.P; uint64(g) < k.size && k.pow(g, units) == 1; g++ {
		primitive := true
		for _, prime := range primes {
			primitive = primitive && k.pow(g, units/uint64(prime)) != 1
		}
		if primitive {
			return g
		}
	}
	return 0
}

func (k *Field) tabulate() *tables {
	g, n := k.generator(), int32(k.size-1)
	if g == 0 {
		return nil
	}
	t := &tables{units: n, log: make([]int32, n+1), exp: make([]uint32, 6*n+1)}
	t.log[0] = 3 * n
	for i, power := int32(0), uint32(1); i < n; i, power = i+1, k.mulCoordinates(power, g) {
		t.log[power], t.exp[i], t.exp[n+i] = i, power, power
	}
	if k.prime.P == 2 {
		return t
	}
	// In add, d is below −n if the first summand is 0, and above 2n if the second is.
	t.zech = make([]int32, 7*n)
	for d := -3 * n; d < -n; d++ {
		t.zech[d+3*n] = d
	}
	for d, power := range t.exp[:n] {
		_, c := k.digit(power)
		sum, at := t.log[power-c+k.prime.Add(c, 1)], int32(d)+2*n
		t.zech[at], t.zech[at+n], t.zech[at+2*n] = sum, sum, sum
	}
	return t
}

// add returns a + g^l by Zech's logarithms, where l is a logarithm or the sum of two.
func (t *tables) add(a uint32, l int32) uint32 {
	first := t.log[a]
	return t.exp[first+t.zech[l-first+3*t.units]]
}
