package uni

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
)

// packedFields has fields with and without tables, of even and odd characteristic.
func packedFields() (fields []packed) {
	for _, c := range []struct {
		p       int64
		minpoly Words
	}{
		{2, Words{1, 1, 1}}, {2, Words{1, 1, 0, 1, 1, 0, 0, 0, 1}}, {2, append(Words{1, 0, 0, 1, 19: 0}, 1)},
		{3, Words{1, 0, 1}}, {5, Words{1, 1, 0, 1}}, {3, Words{1, 2, 0, 0, 0, 1}}, {32003, Words{1, 0, 1}},
	} {
		fields = append(fields, packed{coeff.Residues(bignum.New(c.p)).Extend("a", FromWords(c.minpoly))})
	}
	return fields
}

func (k packed) random(rng *rand.Rand, length int) Words {
	f := make(Words, length)
	for i := range f {
		f[i] = uint32(rng.Uint64N(k.Packed().Size()))
	}
	f[length-1] = max(1, f[length-1])
	return f
}

func TestPackedProductsAndDivision(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, k := range packedFields() {
		for _, n := range []int{1, 7, 40, 150} {
			r, f, g := Ring[uint32]{K: k}, k.random(rng, n+9), k.random(rng, n)
			want := Pack(field(k).convolveExtension(nil, Unpack(k.Field, f), Unpack(k.Field, g), len(f)+len(g)-1))
			require.Equal(t, want, r.Mul(f, g), "%s", k)
			require.Equal(t, want, k.byCoordinates(nil, f, g), "%s", k)
			require.Equal(t, r.Add(want, f), Trim(r.AddProduct(append(Words{}, f...), f, g)), "%s", k)
			require.Equal(t, g, r.Modulo(f).Reduce(r.Add(want, g)), "%s", k)
			require.Equal(t, r.Compose(f, Words{g[0], 1}), r.Shift(f, g[0]), "%s", k)
		}
	}
}

// BenchmarkPackedProducts shows [packed.karatsubaLength], and the costs that [packed.splits] estimates.
func BenchmarkPackedProducts(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, k := range packedFields() {
		for _, n := range []int{k.karatsubaLength() / 2, k.karatsubaLength(), 4 * k.karatsubaLength()} {
			f, g := k.random(rng, n), k.random(rng, n)
			for i, method := range []func(){
				func() { addRows(nil, k, make(Words, 2*n), f, g) },
				func() { karatsuba(nil, k, f, g) },
				func() { k.byCoordinates(nil, f, g) },
			} {
				b.Run(fmt.Sprintf("%d/%d/%s", k.Packed().Size(), n, [3]string{"rows", "karatsuba", "coordinates"}[i]), func(b *testing.B) {
					for b.Loop() {
						method()
					}
				})
			}
		}
	}
}
