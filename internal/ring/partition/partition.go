// Package partition finds connected parts, such as the sets of variables that occur together.
package partition

// Classes is a partition of 0, …, n−1, as a forest in which each number points to a lesser one or to itself.
type Classes []int32

// New returns the partition into single numbers.
func New(n int) Classes {
	c := make(Classes, n)
	for i := range c {
		c[i] = int32(i)
	}
	return c
}

// Least returns the least number in the class of i.
func (c Classes) Least(i int) int {
	for ; int(c[i]) != i; i = int(c[i]) {
		c[i] = c[c[i]]
	}
	return i
}

// Join merges the classes of a and b, and reports whether they were distinct.
func (c Classes) Join(a, b int) bool {
	a, b = c.Least(a), c.Least(b)
	c[max(a, b)] = int32(min(a, b))
	return a != b
}

// JoinSupport merges the variables of a monomial. It returns the first of them, or −1, and the number of merges.
func (c Classes) JoinSupport(exps []uint32) (first, merges int) {
	first = -1
	for v, e := range exps {
		if e > 0 && first < 0 {
			first = v
		} else if e > 0 && c.Join(first, v) {
			merges++
		}
	}
	return first, merges
}
