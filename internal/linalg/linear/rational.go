package linear

import (
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/run/parallel"
)

// integers is a rational matrix with the denominators of each row cleared.
type integers struct {
	Sparse
	scales []coeff.Elem // the multipliers of the rows that had denominators
	bits   []int        // bound the entries of each row
}

func integral(j *parallel.Job, a Sparse) integers {
	z := integers{Sparse: Sparse{a.Field, a.Cols, slices.Clone(a.Rows)}, bits: make([]int, len(a.Rows))}
	for i, row := range a.Rows {
		if at := slices.IndexFunc(row.Coefs, func(c coeff.Elem) bool { return !c.IsInteger() }); at >= 0 {
			z.Rows[i].Coefs = primitive(j, row.Coefs)
			z.scales = append(z.scales, coeff.Q.Div(j, z.Rows[i].Coefs[at], row.Coefs[at]))
		}
		for _, c := range z.Rows[i].Coefs {
			z.bits[i] = max(z.bits[i], c.Bits())
		}
		j.Tick(10 * len(row.Cols))
	}
	return z
}

// primitive returns the coprime integers that are a positive multiple of the numbers.
func primitive(j *parallel.Job, numbers []coeff.Elem) []coeff.Elem {
	whole, scaled := coeff.Primitive(j, numbers), make([]coeff.Elem, len(numbers))
	for i := range whole {
		scaled[i] = coeff.Q.Big(&whole[i])
		j.Tick(100 + scaled[i].Cost())
	}
	return scaled
}

// eliminationWork estimates the nanoseconds of an elimination modulo one prime.
func (z integers) eliminationWork() float64 {
	return float64(len(z.Rows)) * float64(z.Cols) * (8 + float64(min(len(z.Rows), z.Cols))/32)
}

// hadamardBits bounds the length of every minor.
func (z integers) hadamardBits() int {
	total := 0
	for _, size := range z.bits {
		total += size + (bits.Len(uint(z.Cols))+1)/2
	}
	return total
}

func (z integers) det(j *parallel.Job) coeff.Elem {
	det := coeff.Q.Big(&modular.Integers(j, z.hadamardBits(), z.eliminationWork(), func(j *parallel.Job, m zp.Modulus) ([]uint32, bool) {
		return []uint32{z.modulo(j, m).Det()}, true
	})[0])
	for _, scale := range z.scales {
		det = coeff.Q.Div(j, det, scale)
		j.Tick(det.Cost())
	}
	return det
}

// reduce combines the forms modulo more and more primes until the result is proved.
func (z integers) reduce(j *parallel.Job) reduced {
	var primes, batch []zp.Modulus
	var forms []ModEchelon
	for m := range zp.Primes(j) {
		if batch = append(batch, m); 2*len(batch) < len(primes) {
			continue
		}
		found := parallel.All(j, len(batch), float64(len(batch))*z.eliminationWork(), func(j *parallel.Job, i int) ModEchelon {
			return z.modulo(j, batch[i]).Reduced(j)
		})
		for i, form := range found {
			side := 0
			if len(forms) > 0 {
				side = comparePivots(form.Pivots, forms[0].Pivots)
			}
			if side < 0 {
				primes, forms = nil, nil
			}
			if side <= 0 {
				primes, forms = append(primes, batch[i]), append(forms, form)
			}
		}
		j.Fit("a rational echelon form", 24*float64(len(forms))*float64(len(forms[0].Entries)))
		if e, ok := z.reconstruct(j, primes, forms); ok {
			return e
		}
		batch = batch[:0]
	}
	panic("linear: out of primes")
}

// comparePivots orders pivot lists so that the one over Q is the least: an unlucky prime loses or delays pivots.
func comparePivots(a, b []int) int {
	if len(a) != len(b) {
		return len(b) - len(a)
	}
	return slices.Compare(a, b)
}

// reconstruct returns the form over Q if these images prove it. Its kernel vectors, cleared
// of denominators, are killed by the matrix modulo all the primes, hence exactly if they
// are short. They show that each free column depends on earlier pivot columns, and
// those are independent since they are so modulo a prime.
func (z integers) reconstruct(j *parallel.Job, primes []zp.Modulus, forms []ModEchelon) (reduced, bool) {
	count := len(forms[0].Entries)
	crt, residues, combined := modular.NewRemainders(primes), make([]uint32, len(primes)), make([]*bignum.Int, count)
	modulus := crt.Modulus()
	nums, den, ok := modular.Vector(j, modulus, count, func(i int) *bignum.Int {
		var seen uint32
		for l, form := range forms {
			residues[l] = form.Entries[i]
			seen |= residues[l]
		}
		if combined[i] = new(bignum.Int); seen != 0 {
			combined[i] = crt.Combine(j, residues)
		}
		return combined[i]
	})
	room := modulus.BitLen() - 1 - slices.Max(z.bits) - bits.Len(uint(z.Cols))
	if !ok || len(forms[0].Free) > 0 && den.BitLen() > room {
		return reduced{}, false
	}
	var rest bignum.Int
	for i, x := range combined {
		bignum.Mul(&rest, x, den)
		if nums[i].BitLen() > room || rest.Mod(rest.Sub(&rest, &nums[i]), modulus).Sign() != 0 {
			return reduced{}, false
		}
		j.Tick(3 * bignum.MulCost(x.BitLen(), den.BitLen()))
	}
	return forms[0].over(coeff.Q, func(i int) coeff.Elem {
		if nums[i].Sign() == 0 {
			return coeff.Elem{}
		}
		return coeff.Fraction(&nums[i], den)
	}), true
}
