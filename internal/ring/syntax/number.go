package syntax

import (
	"strconv"
	"strings"

	"github.com/germlib/germ/internal/arith/bignum"
	"github.com/germlib/germ/internal/arith/coeff"
	"github.com/germlib/germ/internal/run/fault"
)

// maxDigits keeps a literal within [coeff.MaxBits].
const maxDigits = coeff.MaxBits * 3 / 10

// smallInteger returns the value of at most 18 digits.
func smallInteger(digits string) (n int64, ok bool) {
	for i := range len(digits) {
		if !isDigit(rune(digits[i])) {
			return 0, false
		}
		n = 10*n + int64(digits[i]-'0')
	}
	return n, len(digits) <= 18
}

// rational returns the exact value of token i, which is a number or a superscript.
func (p *parser) rational(i int) coeff.Elem {
	q, text := coeff.Q, p.spelling(i)
	if n, ok := smallInteger(text); ok {
		return coeff.Integer(n)
	}
	if len(text) == 3 && text[1] == '/' {
		return q.Div(p.job, q.Int(int64(text[0]-'0')), q.Int(int64(text[2]-'0')))
	}
	var tens int64
	if e := strings.IndexAny(text, "eE"); e >= 0 {
		if _, ok := p.names.find(text[e : e+1]); ok {
			p.fail(i, fault.Syntax, "%s is ambiguous, since %s is a variable: write *%[2]s for the variable, or *10^%s for the power of ten",
				quote(text), text[e:e+1], abridge(text[e+1:]))
		}
		tens, _ = strconv.ParseInt(text[e+1:], 10, 32) // out of range, it gives the nearest bound
		text = text[:e]
	}
	whole, decimals, _ := strings.Cut(text, ".")
	tens -= int64(len(decimals))
	size := max(tens, -tens)
	if int64(len(whole))+size > maxDigits || len(text) > maxDigits {
		p.fail(i, fault.Limit, "a number has at most %d digits", maxDigits)
	}
	digits, _ := new(bignum.Int).SetString(whole+decimals, 10)
	p.job.Tick(bignum.MulCost(digits.BitLen(), digits.BitLen()))
	scale := q.Pow(p.job, q.Int(10), uint64(size))
	if tens < 0 {
		scale = q.Inv(p.job, scale)
	}
	return q.Mul(q.Big(digits), scale)
}

// constant returns the value of a number in the parser's field.
func (p *parser) constant(i int) coeff.Elem {
	c, ok := p.ring.Field().Rational(p.rational(i))
	if !ok {
		p.fail(i, fault.Invalid, "division by zero: %s has no value in %s", p.describe(i), p.ring.Field())
	}
	return c
}
