package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// question is a drawn request.
type question struct {
	Op    string   `json:"op"`
	Vars  []string `json:"vars"`
	Polys []string `json:"polys"`
	Char  int      `json:"char,omitempty"`
	Order string   `json:"order,omitempty"`
	Poly  string   `json:"poly,omitempty"`
}

// dice draws polynomials in some variables, with coefficients of one digit.
type dice struct {
	*rand.Rand
	vars []string
}

func (d dice) between(least, most int) int { return least + d.IntN(most-least+1) }

func (d dice) in(least, most int) dice {
	d.vars = strings.Fields("x y z w u v s t")[:d.between(least, most)]
	return d
}

func (d dice) monomial(degree int) string {
	return "1" + d.each(degree, func(int) string { return "*" + d.vars[d.IntN(len(d.vars))] }, "")
}

// poly has so many terms, each of a degree from least to most.
func (d dice) poly(terms, least, most int) string {
	return "(" + d.each(terms, func(int) string {
		return fmt.Sprintf("%+d*%s", d.between(1, 9)*(1-2*d.IntN(2)), d.monomial(d.between(least, most)))
	}, "") + ")"
}

func (d dice) list(count int, draw func(i int) string) []string {
	texts := make([]string, count)
	for i := range texts {
		texts[i] = draw(i)
	}
	return texts
}

func (d dice) each(count int, draw func(i int) string, separator string) string {
	return strings.Join(d.list(count, draw), separator)
}

func (d dice) polys(count, terms, least, most int) []string {
	return d.list(count, func(int) string { return d.poly(terms, least, most) })
}

// powers has a pure power of each variable.
func (d dice) powers(least, most int) []string {
	return d.list(len(d.vars), func(v int) string { return fmt.Sprintf("%s^%d", d.vars[v], d.between(least, most)) })
}

func (d dice) squareSystem() []string {
	powers := d.powers(3, 6)
	return d.list(len(powers), func(v int) string { return powers[v] + "+" + d.poly(4, 2, 5) })
}

// ask poses a question in one of the characteristics.
func (d dice) ask(op string, polys []string, chars ...int) question {
	return question{Op: op, Vars: d.vars, Polys: polys, Char: chars[d.IntN(len(chars))]}
}

func (q question) under(order string) question {
	q.Order = order
	return q
}

func one(text string) []string { return []string{text} }

// kinds lists what is drawn, with the least and the most variables.
var kinds = []struct {
	name        string
	least, most int
	draw        func(d dice) question
}{
	{"τ of a hypersurface", 2, 5, func(d dice) question {
		return d.ask("tjurina", one(strings.Join(d.powers(3, 8), "+")+"+"+d.poly(5, 3, 5)), 0, 0, 3, 32003)
	}},
	{"a point that is not isolated", 3, 4, func(d dice) question {
		return d.ask("milnor", one(d.poly(3, 1, 3)+"^2+"+d.poly(3, 1, 3)+"^3"), 0, 32003)
	}},
	{"μ of a complete intersection", 3, 5, func(d dice) question {
		return d.ask("milnor", d.list(2, func(int) string { return strings.Join(d.powers(2, 4), "+") + "+" + d.poly(3, 2, 4) }), 0, 32003)
	}},
	{"the analysis of a germ", 2, 4, func(d dice) question {
		return d.ask("analyze", one(d.each(len(d.vars), func(v int) string {
			return fmt.Sprintf("(%s+%s)^%d", d.vars[v], d.poly(2, 2, 2), d.between(2, 5))
		}, "+")), 0)
	}},
	{"an inverse system", 3, 5, func(d dice) question { return d.ask("dual", d.squareSystem(), 0, 0, 32003) }},
	{"a degree", 2, 5, func(d dice) question { return d.ask("degree", d.squareSystem(), 0) }},
	{"a residue", 2, 5, func(d dice) question {
		q := d.ask("residue", d.squareSystem(), 0)
		q.Poly = d.poly(4, 0, 4)
		return q
	}},
	{"a local basis of positive dimension", 4, 6, func(d dice) question { return d.ask("stdbasis", d.polys(3, 4, 2, 5), 0, 32003) }},
	{"a basis under a mixed order", 4, 4, func(d dice) question {
		return d.ask("stdbasis", d.polys(3, 3, 1, 4), 0, 32003).under([]string{"dp(2),ds(2)", "ds(2),dp(2)", "ls"}[d.IntN(3)])
	}},
	{"a lexicographic basis", 3, 4, func(d dice) question { return d.ask("stdbasis", d.polys(3, 3, 0, 4), 0, 32003).under("lp") }},
	{"the equation of a plane curve", 1, 1, func(d dice) question {
		polys := []string{"y-" + d.poly(3, 1, 12), "z-" + d.poly(3, 1, 12)}
		return d.in(3, 3).ask("stdbasis", polys, 0).under("lp")
	}},
	{"local Betti numbers", 3, 5, func(d dice) question { return d.ask("betti", d.polys(4, 3, 2, 4), 0, 32003) }},
	{"a primary decomposition", 3, 5, func(d dice) question { return d.ask("primdec", d.polys(3, 3, 1, 4), 0, 0, 2, 32003) }},
	{"a binomial primary decomposition", 5, 8, func(d dice) question {
		return d.ask("primdec", d.list(4, func(int) string { return d.monomial(d.between(2, 4)) + "-" + d.monomial(d.between(2, 4)) }), 0, 2, 3)
	}},
	{"the normalization of a surface", 3, 3, func(d dice) question {
		return d.ask("normalize", one(fmt.Sprintf("z^%d+%s", d.between(2, 5), d.poly(3, 3, 6))), 0, 0, 3, 32003)
	}},
	{"the normalization of a union", 2, 3, func(d dice) question {
		return d.ask("normalize", one(d.each(d.between(3, 6), func(i int) string { return fmt.Sprintf("(%s+%d)", d.poly(3, 1, 2), i) }, "*")), 0, 32003)
	}},
	{"the genus of a curve", 2, 2, func(d dice) question {
		return d.ask("genus", one(strings.Join(d.powers(10, 50), "+")+"+"+d.poly(4, 3, 40)), 0, 0, 2, 32003)
	}},
	{"all singular points", 2, 3, func(d dice) question {
		return d.ask("singularities", one(d.each(len(d.vars), func(v int) string {
			return fmt.Sprintf("(%s^2+%s)^%d", d.vars[v], d.poly(3, 0, 2), d.between(2, 3))
		}, "+")), 0, 32003)
	}},
	{"the factors of a product", 2, 6, func(d dice) question {
		return d.ask("factor", one(strings.Join(d.polys(3, 5, 0, 10), "*")), 0, 2, 3, 32003)
	}},
	{"the factors of a sparse polynomial", 1, 3, func(d dice) question { return d.ask("factor", one(d.poly(4, 0, 300)), 0, 2, 7, 32003) }},
}
