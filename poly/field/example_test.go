package field_test

import (
	"context"
	"fmt"

	"github.com/germlib/germ/poly/field"
)

func ExampleFp() {
	k, _ := field.Fp(7)
	half, _ := k.Parse("1/2")
	fmt.Println(k, half)
	_, err := field.Fp(6)
	fmt.Println(err)
	// Output:
	// F_7 -3
	// the characteristic 6 is not a prime
}

func ExampleField_Extend() {
	k, _ := field.Q().Extend(context.Background(), "a^2 - 2")
	x, _ := k.Parse("1/(1+a)")
	fmt.Println(x, "in", k)
	// Output: a-1 in Q[a]/(a^2-2)
}
