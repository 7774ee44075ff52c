package token

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// fold maps the look-alikes of a character to it. It uses no table that needs initializing.
func fold(r rune) rune {
	switch {
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case r >= '𝐀' && r <= '𝚣':
		return rune("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"[(r-'𝐀')%52])
	case r >= '𝛼' && r <= '𝜔':
		return r - '𝛼' + 'α'
	case r >= '𝟎' && r <= '𝟿':
		return '0' + (r-'𝟎')%10
	}
	switch r {
	case '−', '‐', '‑', '‒', '–', '—', '﹣':
		return '-'
	case '·', '⋅', '∙', '×', '∗', '•', '\u2062':
		return '*'
	case '÷', '∕', '⁄':
		return '/'
	case 'ˆ':
		return '^'
	case '⟨', '〈':
		return '<'
	case '⟩', '〉':
		return '>'
	case '、':
		return ','
	case '“', '”':
		return '"'
	case '‘', '’':
		return '\''
	case '𝒪':
		return 'O'
	case 'ℎ':
		return 'h'
	case 'µ':
		return 'μ'
	case 'ϵ':
		return 'ε'
	case 'ϕ':
		return 'φ'
	case 'ϑ':
		return 'θ'
	case '\u2028', '\u2029', '\u0085':
		return '\n'
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060':
		return ' '
	}
	if unicode.IsSpace(r) {
		return ' '
	}
	return r
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func isASCIILetter(r rune) bool { return r|0x20 >= 'a' && r|0x20 <= 'z' }

func isAlphanumeric(c byte) bool { return isDigit(rune(c)) || isASCIILetter(rune(c)) }

// isLetter leaves out the modifier letters, such as ⁿ.
func isLetter(r rune) bool {
	return isASCIILetter(r) || r >= utf8.RuneSelf && unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r)
}

func isSubscript(r rune) bool { return r >= '₀' && r <= '₉' }

// lowered returns the character of which r is the superscript, or 0.
func lowered(r rune) byte {
	switch {
	case r == '¹':
		return '1'
	case r == '²' || r == '³':
		return byte(r - '²' + '2')
	case r == '⁰' || r >= '⁴' && r <= '⁹':
		return byte(r - '⁰' + '0')
	case r == '⁻':
		return '-'
	}
	return 0
}

// vulgar spells out a character such as ½, or returns "".
func vulgar(r rune) string {
	switch {
	case r >= '¼' && r <= '¾':
		return "1/41/23/4"[3*(r-'¼'):][:3]
	case r >= '⅓' && r <= '⅞':
		return "1/32/31/52/53/54/51/65/61/83/85/87/8"[3*(r-'⅓'):][:3]
	}
	return ""
}

// greek has the names of the letters α, …, ω.
var greek = [...]string{
	"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
	"xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
}

// GreekLetter returns the letter with a name such as alpha, Gamma or varphi, or 0.
func GreekLetter(name string) rune {
	if len(name) < 2 {
		return 0
	}
	for i, known := range greek {
		switch {
		case name == known || strings.TrimPrefix(name, "var") == known:
			return 'α' + rune(i)
		case name[1:] == known[1:] && name[0] == known[0]-'a'+'A' && known != "varsigma":
			return 'Α' + rune(i)
		}
	}
	return 0
}

// GreekCommand returns the LaTeX command of a Greek letter that has one, or "".
func GreekCommand(r rune) string {
	switch {
	case r >= 'α' && r <= 'ω' && r != 'ο':
		return `\` + greek[r-'α']
	case strings.ContainsRune("ΓΔΘΛΞΠΣΥΦΨΩ", r):
		name := greek[r-'Α']
		return `\` + strings.ToUpper(name[:1]) + name[1:]
	}
	return ""
}

// symbolName returns the word that a sign such as √ stands for, or "".
func symbolName(r rune) string {
	switch r {
	case '√':
		return "sqrt"
	case '∛':
		return "cbrt"
	case '∞':
		return "Infinity"
	}
	return ""
}

// Latin returns a name with each Cyrillic or Greek letter that looks like a Latin one replaced by it,
// and the first such letter, which is 0 if there is none.
func Latin(name string) (latin string, foreign rune) {
	const twins = "аaеeоoрpсcуyхxіiѕsјjԁdһhԛqԝwАAВBЕEКKМMНHОOРPСCТTХXУYІIЅSЈJοoΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧX"
	latin = strings.Map(func(r rune) rune {
		at := strings.IndexRune(twins, r)
		if r < utf8.RuneSelf || at < 0 {
			return r
		}
		foreign = cmp.Or(foreign, r)
		return rune(twins[at+utf8.RuneLen(r)])
	}, name)
	return latin, foreign
}
