package syntax

// label is what may be a name given to a polynomial, as in "f(x,y) =".
type label struct {
	name    int  // the token of the name
	body    int  // the token after the equals sign; 0 if there is no label
	certain bool // it cannot be the left side of an equation
}

func (t *Text) label() label {
	var l label
	if t.kind(0) == word && t.kind(1) == word && (t.spelling(0) == "poly" || t.spelling(0) == "ideal") {
		l.name, l.certain = 1, true
	}
	if t.kind(l.name) != word {
		return label{}
	}
	i := l.name + 1
	if t.kind(i) == opening {
		for i++; t.kind(i) == word && t.kind(i+1) == comma; i += 2 {
			l.certain = true
		}
		if t.kind(i) != word || t.kind(i+1) != closing {
			return label{}
		}
		i += 2
	}
	if t.kind(i) != equals && t.kind(i) != defines {
		return label{}
	}
	l.body, l.certain = i+1, l.certain || t.kind(i) == defines
	return l
}
