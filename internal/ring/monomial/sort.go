package monomial

import (
	"cmp"
	"math/bits"
	"slices"
)

// Lists up to these lengths are sorted in place, and by comparisons.
const (
	shortList  = 12
	middleList = 160
)

// entry is a term with the complement of the first word of its key.
type entry struct {
	key uint64
	id  ID
}

// Sort puts the greatest term first.
func (t *Table) Sort(ids []ID) {
	descending := func(a, b ID) int { return t.Compare(b, a) }
	if len(ids) <= shortList {
		slices.SortFunc(ids, descending)
		return
	}
	entries := make([]entry, len(ids))
	for i, id := range ids {
		entries[i] = entry{^t.words[int(id)*t.stride], id}
	}
	if len(ids) <= middleList {
		slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
	} else {
		entries = sortByDigits(entries)
	}
	start := 0
	for i, e := range entries {
		if ids[i] = e.id; i+1 == len(ids) || entries[i+1].key != e.key {
			if i > start {
				slices.SortFunc(ids[start:i+1], descending)
			}
			start = i + 1
		}
	}
}

// sortByDigits is a radix sort on the bits in which the keys differ.
func sortByDigits(entries []entry) []entry {
	var differing uint64
	for _, e := range entries {
		differing |= e.key ^ entries[0].key
	}
	spare := make([]entry, len(entries))
	for differing != 0 {
		shift := bits.TrailingZeros64(differing) & 63
		var places [256]int
		for _, e := range entries {
			places[byte(e.key>>shift)]++
		}
		total := 0
		for digit, count := range places {
			places[digit], total = total, total+count
		}
		for _, e := range entries {
			place := &places[byte(e.key>>shift)]
			spare[*place] = e
			*place++
		}
		entries, spare, differing = spare, entries, differing&^(255<<shift)
	}
	return entries
}
