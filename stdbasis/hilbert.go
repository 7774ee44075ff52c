package stdbasis

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/ring/staircase"
	"github.com/germlib/germ/internal/run/fault"
	"github.com/germlib/germ/internal/run/parallel"
	"github.com/germlib/germ/poly"
)

// HilbertSeries is a Hilbert series: a polynomial in t over the product of 1 − t^w for the weights w of the variables.
type HilbertSeries struct {
	numerator staircase.Series
	weights   []int64
}

// Numerator yields the degrees and coefficients of the numerator, by ascending degree.
func (s HilbertSeries) Numerator() iter.Seq2[int64, *big.Int] {
	return func(yield func(int64, *big.Int) bool) {
		for _, term := range s.numerator {
			if !yield(term.Degree, new(big.Int).Set(term.Coef.Num())) {
				return
			}
		}
	}
}

// Weights returns the weights of the variables.
func (s HilbertSeries) Weights() []int64 { return slices.Clone(s.weights) }

// Coefficients returns the values of the Hilbert function at 0, …, degree.
func (s HilbertSeries) Coefficients(ctx context.Context, degree int64, opts ...poly.Option) ([]*big.Int, error) {
	return run(ctx, opts, func(j *parallel.Job) []*big.Int {
		if degree < 0 {
			fault.Raise(fault.Invalid, "the Hilbert function has no value at %d", degree)
		}
		j.Fit("the values of a Hilbert function", (float64(degree)+1)*float64(256+16*len(s.weights)))
		values := make([]*big.Int, degree+1)
		for i := range values {
			j.Tick(50)
			values[i] = new(big.Int)
		}
		for d, c := range s.Numerator() {
			if d <= degree {
				values[d] = c
			}
		}
		for _, w := range s.weights { // divide by 1 − t^w
			for i := w; i <= degree; i++ {
				j.Tick(50)
				values[i].Add(values[i], values[i-w])
			}
		}
		return values
	})
}

// String writes the series, as in (1-t^2)/(1-t)^2.
func (s HilbertSeries) String() string {
	if len(s.numerator) == 0 {
		return "0"
	}
	power := func(base string, n int64) string {
		if n == 1 {
			return base
		}
		return fmt.Sprintf("%s^%d", base, n)
	}
	var terms []string
	for _, term := range s.numerator {
		text := coeff.Q.Text(term.Coef)
		if term.Degree > 0 && (text == "1" || text == "-1") {
			text = strings.TrimSuffix(text, "1") + power("t", term.Degree)
		} else if term.Degree > 0 {
			text += "*" + power("t", term.Degree)
		}
		terms = append(terms, text)
	}
	text := "(" + strings.ReplaceAll(strings.Join(terms, "+"), "+-", "-") + ")"
	for weights := slices.Sorted(slices.Values(s.weights)); len(weights) > 0; {
		equal, _ := slices.BinarySearch(weights, weights[0]+1)
		text, weights = text+"/"+power("(1-"+power("t", weights[0])+")", int64(equal)), weights[equal:]
	}
	return text
}
