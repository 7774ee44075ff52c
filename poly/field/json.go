package field

// MarshalText returns the text of [Field.String].
func (k *Field) MarshalText() ([]byte, error) { return []byte(k.String()), nil }
