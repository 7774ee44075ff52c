package monomial

// Mask has a few bits for each variable, and sets as many as the exponent. That of a divisor is a subset.
func (t *Table) Mask(id ID) (mask uint64) {
	share, at := max(1, 64/uint64(max(1, t.order.NumVars()))), uint64(0)
	for _, word := range t.packed(id)[t.keyWords:] {
		for range t.perWord {
			mask |= (1<<min(word&(1<<t.width-1), share) - 1) << (at % 64)
			word, at = word>>t.width, at+share
		}
	}
	return mask
}

// Divides reports whether the monomial of a divides that of b: no subtraction borrows a guard.
func (t *Table) Divides(a, b ID) bool {
	x, y := t.packed(a), t.packed(b)
	for k := t.keyWords; k < t.stride; k++ {
		if ((y[k]|t.guards)-x[k])&t.guards != t.guards {
			return false
		}
	}
	return true
}

// Divisor is a term in a list to be searched, with a cost and a label of the caller's.
type Divisor struct {
	head  uint64 // the exponents if they fill one word, or else their mask
	Cost  int64
	Term  ID
	Label int32
}

// NewDivisor returns an entry for [Table.FirstDivisor].
func (t *Table) NewDivisor(id ID, cost int64, label int32) Divisor {
	return Divisor{t.head(id), cost, id, label}
}

func (t *Table) head(id ID) uint64 {
	if t.stride == t.keyWords+1 {
		return t.words[int(id)*t.stride+t.keyWords]
	}
	return t.Mask(id)
}

// FirstDivisor returns the label of the first entry, of at most the given cost, whose monomial divides that of id.
func (t *Table) FirstDivisor(list []Divisor, id ID, cost int64) (label int32, found bool) {
	guards, head := t.guards, t.head(id)
	if t.stride == t.keyWords+1 {
		for i := range list {
			if d := &list[i]; ^((head|guards)-d.head)&guards|uint64((cost-d.Cost)>>63) == 0 {
				return d.Label, true
			}
		}
		return 0, false
	}
	for i := range list {
		if d := &list[i]; d.head&^head == 0 && d.Cost <= cost && t.Divides(d.Term, id) {
			return d.Label, true
		}
	}
	return 0, false
}
