package uni

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/ring/modular"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
)

// modularLength is the length from which Euclid's algorithm in characteristic 0 loses to primes.
const modularLength = 4

// badPrimes is the number of primes in a row that may fail before Euclid's algorithm takes over.
const badPrimes = 3

// Quotient is offered by scalars that are K[a]/(q) for a prime field K, in the form of an extension,
// though q is only squarefree. It returns that ring, or nil. Their gcds are then modular too.
type Quotient interface{ Quotient() *coeff.Field }

// gcd works modulo primes. One that keeps both leading coefficients bounds the degree of
// the gcd from above, so a common divisor of that degree is the greatest.
func (k field) gcd(r Ring[coeff.Elem], f, g Poly) (Poly, bool) {
	if m, small := k.Small(); small {
		return FromWords(Mod(r.Job, m).GCD(residues(f), residues(g))), true
	}
	if k.Char().Sign() != 0 || len(g) < 3 || len(f) < modularLength {
		return nil, false
	}
	image := func(m zp.Modulus) (Words, bool) {
		return k.modulo(r.Job, m, f, g, Ring[uint32].GCD, Ring[coeff.Elem].GCD)
	}
	return k.reconstruct(r.Job, image, func(gcd Poly) bool {
		return len(gcd) == 1 || len(r.Rem(g, gcd)) == 0 && len(r.Rem(f, gcd)) == 0
	})
}

func (k field) invMod(r Ring[coeff.Elem], f, g Poly) (Poly, bool) {
	if m, small := k.Small(); small {
		inverse, ok := Mod(r.Job, m).InvMod(residues(f), residues(g))
		return FromWords(inverse), ok
	}
	if k.Char().Sign() != 0 || len(f) < modularLength || len(r.GCD(f, g)) > 1 {
		return nil, false
	}
	image := func(m zp.Modulus) (Words, bool) {
		inverse, ok := k.modulo(r.Job, m, f, g, inverseOrZero[uint32], inverseOrZero[coeff.Elem])
		padded := make(Words, len(g)*k.Degree())
		copy(padded, inverse)
		return padded, ok && len(inverse) > 0
	}
	return k.reconstruct(r.Job, image, func(inverse Poly) bool {
		return Equal(r.Rem(r.Mul(f, inverse), g), r.One())
	})
}

func inverseOrZero[E comparable](r Ring[E], f, m []E) []E {
	if inverse, ok := r.InvMod(f, m); ok {
		return inverse
	}
	return nil
}

func mustWords(f Poly, m zp.Modulus) Words {
	image, _ := ToWords(f, m)
	return image
}

// modulo applies an operation to the images of f and g over a number field, and returns the
// coordinates of the result. It declines if a degree drops or a zero divisor turns up.
func (k field) modulo(j *parallel.Job, m zp.Modulus, f, g Poly,
	onWords func(Ring[uint32], Words, Words) Words, onElems func(Ring[coeff.Elem], Poly, Poly) Poly,
) (Words, bool) {
	d := k.Degree()
	fFlat, fOK := ToWords(flatten(f, d), m)
	gFlat, gOK := ToWords(flatten(g, d), m)
	minpoly, ok := ToWords(k.MinPoly(), m)
	j.Tick(d * (len(f)*f[0].Cost() + len(g)*g[0].Cost()))
	switch {
	case !ok || !fOK || !gOK || len(fFlat) <= Degree(f)*d || len(gFlat) <= Degree(g)*d:
		return nil, false
	case d == 1:
		return onWords(Mod(j, m), fFlat, gFlat), true
	}
	quotient := field{coeff.Residues(bignum.New(int64(m.P))).Extend(k.Name(), FromWords(minpoly))}
	var result Poly
	err := fault.Try(func() {
		result = onElems(Over(j, quotient.Field), quotient.gather(FromWords(fFlat)), quotient.gather(FromWords(gFlat)))
	})
	if err != nil && !errors.Is(err, fault.Invalid) {
		fault.Abort(err)
	}
	return mustWords(flatten(result, d), m), err == nil
}

// gather undoes [flatten] with the degree of k as the stride.
func (k field) gather(flat Poly) (f Poly) {
	for coords := range slices.Chunk(flat, k.Degree()) {
		f = append(f, k.FromCoords(coords))
	}
	return Trim(f)
}

// reconstruct returns the first polynomial that is proved among those that fit the shortest images.
// It declines after a run of bad primes, which is what a zero divisor of k would cause.
func (k field) reconstruct(j *parallel.Job, image func(zp.Modulus) (Words, bool), proved func(Poly) bool) (Poly, bool) {
	var (
		primes []zp.Modulus
		images []Words
		due    int
		bad    int
	)
	for m := range zp.Primes(j) {
		flat, ok := image(m)
		if bad++; ok {
			bad = 0
		} else if bad > badPrimes {
			break
		}
		if !ok || len(images) > 0 && len(flat) > len(images[0]) {
			continue
		}
		if len(images) > 0 && len(flat) < len(images[0]) {
			primes, images, due = nil, nil, 0
		}
		if primes, images = append(primes, m), append(images, flat); len(primes) < due {
			continue
		}
		due = len(primes)*3/2 + 1
		if coords, ok := rationals(j, primes, images); ok {
			if f := k.gather(coords); proved(f) {
				return f, true
			}
		}
	}
	return nil, false
}

// rationals returns the short fractions that have the given images.
func rationals(j *parallel.Job, primes []zp.Modulus, images []Words) (Poly, bool) {
	if slices.Equal(images[0], Words{1}) {
		return Poly{coeff.One()}, true
	}
	crt, residues := modular.NewRemainders(primes), make([]uint32, len(primes))
	common, numbers := modular.NewCommon(crt.Modulus()), make(Poly, len(images[0]))
	for i := range numbers {
		for p := range primes {
			residues[p] = images[p][i]
		}
		var ok bool
		if numbers[i], ok = common.Next(j, crt.Combine(j, residues)); !ok {
			return nil, false
		}
	}
	return numbers, true
}

// resultant over Q takes as many primes as Hadamard's bound asks for.
func (k field) resultant(r Ring[coeff.Elem], f, g Poly) (coeff.Elem, bool) {
	if m, small := k.Small(); small {
		return coeff.FromResidue(Mod(r.Job, m).Resultant(residues(f), residues(g))), true
	}
	if !k.IsQ() || min(len(f), len(g)) < modularLength {
		return coeff.Elem{}, false
	}
	fInts, fDen := k.integers(r.Job, f)
	gInts, gDen := k.integers(r.Job, g)
	f, g = r.Scale(k.Big(fDen), f), r.Scale(k.Big(gDen), g)
	bound := Degree(g)*(maxBits(fInts)+bits.Len(uint(len(f)))) + Degree(f)*(maxBits(gInts)+bits.Len(uint(len(g))))
	var (
		primes   []zp.Modulus
		residues []uint32
	)
	for m := range zp.Primes(r.Job) {
		if fImage, gImage := mustWords(f, m), mustWords(g, m); len(fImage) == len(f) && len(gImage) == len(g) {
			primes, residues = append(primes, m), append(residues, Mod(r.Job, m).Resultant(fImage, gImage))
		}
		if r.Job.Tick(bound); 30*len(primes) > bound+1 {
			break
		}
	}
	crt := modular.NewRemainders(primes)
	scale := k.Mul(r.ScalarPow(k.Big(fDen), Degree(g)), r.ScalarPow(k.Big(gDen), Degree(f)))
	return k.Div(r.Job, k.Big(bignum.Balance(crt.Combine(r.Job, residues), crt.Modulus())), scale), true
}
