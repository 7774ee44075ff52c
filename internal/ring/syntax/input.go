package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/germlib/germ/internal/ring/syntax/expr"
	"github.com/germlib/germ/internal/ring/syntax/token"
)

// choose decides which statements are the input.
func (d *Document) choose() {
	if len(d.statements) == 1 && d.statements[0].isItem() && d.passed == nil {
		d.Items = append(d.Items, d.statements[0].Item)
		return
	}
	scripted := d.Ring != nil || d.passedCount > 0 || slices.ContainsFunc(d.statements, func(s statement) bool { return s.def != nil && s.def.used })
	hasItems := slices.ContainsFunc(d.statements, func(s statement) bool { return s.List == 0 && s.isItem() })
	hasIdeal := slices.ContainsFunc(d.statements, func(s statement) bool {
		return s.def != nil && !s.def.used && !s.def.usedApart && (s.Node.Kind == expr.List || s.Node.Kind == expr.Call)
	})
	var names []string // of the main input, if it was chosen among definitions
	for rest := d.statements; len(rest) > 0; {
		end := 1
		for end < len(rest) && rest[end].source == rest[0].source {
			end++
		}
		statements := rest[:end]
		rest = rest[end:]
		if statements[0].List == 0 && !hasItems {
			if meant := d.meant(statements); meant != nil {
				for _, n := range meant {
					d.Items, names = append(d.Items, Item{Node: n}), append(names, describe(n))
				}
				continue
			}
		}
		for _, s := range statements {
			if s.shown != nil && hasItems {
				s.shown.used = true
			}
		}
		for _, s := range statements {
			if s.def != nil && s.def.remains(scripted, hasIdeal || hasItems) {
				d.Items, names = append(d.Items, s.Item), append(names, s.def.Name)
			} else if s.isItem() || s.shown != nil && (hasItems || s.List > 0) {
				d.Items = append(d.Items, s.Item)
			}
		}
	}
	d.noteChoice(names, hasItems)
}

// isItem reports whether a statement is an expression without a name.
func (s statement) isItem() bool { return s.def == nil && s.shown == nil && !s.Node.Commanded }

// remains reports whether a definition is part of the input. The use of f in another list, as in --poly f, counts only
// beside other input. A script's unused numbers are its settings, unless they are named as polynomials are.
func (def *definition) remains(scripted, besideOthers bool) bool {
	if def.used || def.usedApart && besideOthers || def.set || def.empty || def.Body.Commanded || slices.Contains([]string{"int", "bigint", "number", "intvec", "intmat", "map"}, def.kind) {
		return false
	}
	letters, index := token.Stem(def.Name)
	return !scripted || !def.numeric || def.kind == "poly" || index != "" && letters != "a" && letters != "c" || strings.Contains("fgFGIJ", letters)
}

// meant returns what the end of a script points to: the names that it shows last, or else the subject
// of its last command. A command that is the op goes before all. It returns nil if there is no such sign.
func (d *Document) meant(statements []statement) (meant []*expr.Node) {
	stale := false // a later definition may be the input
	var subject *expr.Node
	for _, s := range slices.Backward(statements) {
		switch {
		case s.Node.Commanded:
			n, asked := d.subject(s.Node)
			if asked && n != nil {
				return []*expr.Node{n}
			}
			if subject == nil && !stale && meant == nil {
				subject = n
			}
		case s.shown != nil && subject == nil && !stale && !d.isNumeric(s.Node):
			meant = append(meant, s.Node)
		case s.def != nil && !s.def.numeric:
			stale = true
		}
	}
	if subject != nil {
		return []*expr.Node{subject}
	}
	slices.Reverse(meant)
	return meant
}

// describe names a chosen expression in a note.
func describe(n *expr.Node) string {
	if n.Kind == expr.Use {
		return n.Definition.Name
	}
	line, column := n.Position()
	return fmt.Sprintf("the argument at line %d, column %d", line, column)
}

// noteChoice says what was passed over, and what is left if that was not all.
func (d *Document) noteChoice(names []string, hasItems bool) {
	if d.passedCount > len(d.passed) {
		d.passed = append(d.passed, fmt.Sprintf("and %d more", d.passedCount-len(d.passed)))
	}
	if d.passed != nil {
		d.note("passed over %s", strings.Join(d.passed, "; "))
	}
	count := 0
	for _, s := range d.statements {
		if s.def != nil && s.def.set && !s.def.used {
			d.note("nothing uses the value that is set for %s", s.def.Name)
		}
		if s.def != nil && !s.def.numeric && !s.def.set && !s.Node.Commanded {
			count++
		}
	}
	if list := token.Abridge(strings.Join(names, ", ")); !hasItems && names != nil && (count > len(names) || count > 0 && d.definitions[names[0]] == nil) {
		d.note("the input is %s", list)
	} else if hasItems && names != nil && count > len(names) {
		d.note("the input includes %s, which nothing else uses", list)
	}
}
