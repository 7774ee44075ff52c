package order

import "slices"

// Cut is the end of a block: the first Rows rows compare the first Vars variables, and the other rows the others.
type Cut struct{ Rows, Vars int }

// Cuts returns the ends of all blocks but the last. Under lp each variable is a block.
func (o *Order) Cuts() (cuts []Cut) {
	lowest := make([]int, len(o.rows)+1) // the first variable in the rows from each one on
	lowest[len(o.rows)] = o.NumVars()
	for i, row := range slices.Backward(o.rows) {
		lowest[i] = min(lowest[i+1], row.Start)
	}
	end := 0
	for i, row := range o.rows {
		if end = max(end, row.Start+len(row.Weights)); end <= lowest[i+1] && end < o.NumVars() {
			cuts = append(cuts, Cut{i + 1, end})
		}
	}
	return cuts
}

// GlobalCut returns the last cut with no local variable before it, or else the zero cut.
func (o *Order) GlobalCut() (last Cut) {
	for _, cut := range o.Cuts() {
		if !slices.Contains(o.local[:cut.Vars], true) {
			last = cut
		}
	}
	return last
}

// Until returns the order that is o up to the cut, and wp with the given weights on the variables after it.
func (o *Order) Until(cut Cut, weights []int64) *Order {
	rest := block{kind: "wp", weights: weights[cut.Vars:]}.rows(cut.Vars, o.NumVars()-cut.Vars)
	return FromRows(o.NumVars(), slices.Concat(o.rows[:cut.Rows], rest))
}
