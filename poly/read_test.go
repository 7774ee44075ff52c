package poly_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/germlib/germ/internal/dev/testkit"
	"github.com/germlib/germ/poly"
	"github.com/germlib/germ/poly/field"
)

func TestRingReadsInItsOwnVariables(t *testing.T) {
	r := testkit.Must(poly.NewRing(testkit.Must(field.Fp(7)), "y", "x", "unused"))
	reading, err := r.Read(t.Context(), "8x^2 = y; xy\n(x+y)^7")
	require.NoError(t, err)
	assert.Same(t, r, reading.Ring)
	assert.Equal(t, "[-y+x^2 y*x y^7+x^7]", fmt.Sprint(reading.Polys))

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, errorOf(r.Read(cancelled, "x")), context.Canceled)
	assert.ErrorIs(t, errorOf(r.Read(t.Context(), "x, z")), poly.ErrInvalid)
	assert.ErrorIs(t, errorOf(r.Read(t.Context(), "x, y^")), poly.ErrSyntax)
	assert.ErrorIs(t, errorOf(r.Read(t.Context(), "(1+x+y)^48", poly.Memory(1<<10))), poly.ErrLimit)
}

func ExampleRead_singular() {
	const file = `LIB "sing.lib";
ring r = 7, (y,x), dp;
poly f = x3+y4;
ideal I = f, jacob(f);
std(I);`
	reading, err := poly.Read(context.Background(), nil, file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reading.Ring, reading.Order, reading.Polys)
	fmt.Println(strings.Join(reading.Notes, "\n"))
	// Output:
	// F_7[y,x] dp [x^3+y^4 -3*y^3 3*x^2]
	// passed over LIB "sing.lib"; std(I)
	// the input is I
}

func ExampleSet() {
	for _, k := range []string{"1", "2"} {
		reading, err := poly.Read(context.Background(), nil, "x^2 + k*y^(2k+1)", poly.Set("k", k))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(reading.Polys[0])
	}
	// Output:
	// x^2+y^3
	// x^2+2*y^5
}
