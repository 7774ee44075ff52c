package coeff

import (
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// MaxBits bounds the size of a number that a power or a literal may produce.
const MaxBits = 1 << 20

// Pow returns a^n.
func (k *Field) Pow(j *parallel.Job, a Elem, n uint64) Elem {
	power := One()
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = k.Mul(power, a)
		}
		if n > 1 {
			a = k.Mul(a, a)
		}
		if k.char.Sign() == 0 && max(a.Bits(), power.Bits()) > MaxBits {
			fault.Raise(fault.Limit, "a power has more than %d bits", MaxBits)
		}
		j.Tick(a.Cost())
	}
	return power
}
