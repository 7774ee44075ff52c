package modular

import (
	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/zp"
	"github.com/germlib/germ/internal/run/parallel"
)

// Integers returns the integers, known to be below 2^bits in absolute value, that have the
// given images. The bound is the proof. An image takes about the given work, and may
// decline finitely many primes.
func Integers(j *parallel.Job, bits int, work float64, image func(*parallel.Job, zp.Modulus) ([]uint32, bool)) []bignum.Int {
	const primeBits = 30
	needed := (bits+1)/primeBits + 1
	var primes, batch []zp.Modulus
	var images [][]uint32
	for m := range zp.Primes(j) {
		j.Tick(2000)
		if batch = append(batch, m); len(primes)+len(batch) < needed {
			continue
		}
		found := parallel.All(j, len(batch), work*float64(len(batch)), func(j *parallel.Job, i int) []uint32 {
			if residues, ok := image(j, batch[i]); ok {
				return append([]uint32{}, residues...)
			}
			return nil
		})
		for i, residues := range found {
			if residues != nil {
				primes, images = append(primes, batch[i]), append(images, residues)
			}
		}
		if batch = batch[:0]; len(primes) == needed {
			break
		}
	}
	crt, residues := NewRemainders(primes), make([]uint32, len(primes))
	integers := make([]bignum.Int, len(images[0]))
	for i := range integers {
		for l := range primes {
			residues[l] = images[l][i]
		}
		integers[i] = *bignum.Balance(crt.Combine(j, residues), crt.Modulus())
	}
	return integers
}
