package layer

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
)

// A scanner walks JSON in place. encoding/json takes several times as long over a million points,
// and forgets the order of properties. After the first error every method does nothing.
type scanner struct {
	data      []byte
	at, depth int
	err       error
}

func (s *scanner) fail(format string, args ...any) {
	if s.err == nil {
		line := 1 + bytes.Count(s.data[:s.at], []byte("\n"))
		s.err = fmt.Errorf("line %d: %s. Mend it there, or export the file again", line, fmt.Sprintf(format, args...))
	}
}

func (s *scanner) expected(what string) {
	s.peek()
	if s.at == len(s.data) {
		s.fail("the file ends where JSON needs %s, so it may have been cut short", what)
		return
	}
	found, _, _ := bytes.Cut(s.data[s.at:min(len(s.data), s.at+20)], []byte("\n"))
	s.fail("JSON needs %s where the file has %q", what, found)
}

// peek gives the next byte that is not space; 0 at the end or after an error.
func (s *scanner) peek() byte {
	for ; s.at < len(s.data) && s.err == nil; s.at++ {
		switch c := s.data[s.at]; c {
		case ' ', '\n', '\t', '\r', 0x1e: // 0x1e parts the records of a GeoJSON sequence
		default:
			return c
		}
	}
	return 0
}

func (s *scanner) take(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *scanner) word(w string) bool {
	if s.peek() != w[0] || !bytes.HasPrefix(s.data[s.at:], []byte(w)) {
		return false
	}
	s.at += len(w)
	return true
}

// list calls item at each item between two brackets. A comma after the last is forgiven.
func (s *scanner) list(opening, closing byte, item func()) {
	if !s.take(opening) {
		s.expected(strconv.Quote(string(opening)))
		return
	}
	if s.depth++; s.depth > maxDepth {
		s.err = errTooDeep
	}
	for s.err == nil && !s.take(closing) {
		item()
		if !s.take(',') && s.peek() != closing {
			s.expected(fmt.Sprintf("a comma or %q", string(closing)))
		}
	}
	s.depth--
}

func (s *scanner) array(item func()) { s.list('[', ']', item) }

func (s *scanner) object(member func(key []byte)) {
	s.list('{', '}', func() {
		key := s.quoted()
		if !s.take(':') {
			s.expected("a colon")
			return
		}
		member(key)
	})
}

func (s *scanner) quoted() []byte {
	if !s.take('"') {
		s.expected("text in double quotes")
		return nil
	}
	start, escaped := s.at, false
	for i := start; i < len(s.data); i++ {
		switch s.data[i] {
		case '\\':
			escaped = true
			i++
		case '"':
			s.at = i + 1
			if escaped {
				return s.unescape(s.data[start-1 : s.at])
			}
			return s.data[start:i]
		}
	}
	s.fail("a quotation is never closed, so the file may have been cut short")
	return nil
}

func (s *scanner) unescape(quoted []byte) []byte {
	var text string
	if err := json.Unmarshal(quoted, &text); err != nil {
		s.fail("%v", err)
	}
	return []byte(text)
}

func (s *scanner) digits() []byte {
	s.peek()
	start := s.at
	for ; s.at < len(s.data); s.at++ {
		if c := s.data[s.at]; (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			break
		}
	}
	return s.data[start:s.at]
}

// number reads a number, quoted or not.
func (s *scanner) number() float64 {
	start := s.at
	var text []byte
	if s.peek() == '"' {
		text = s.quoted()
	} else {
		text = s.digits()
	}
	v, ok := plainNumber(string(text))
	if !ok {
		s.at = start
		s.expected("a number")
	}
	return v
}

// value reads any value as text: a string unquoted, null as nothing, and the rest as written.
func (s *scanner) value() []byte {
	c := s.peek()
	start := s.at
	switch {
	case c == '"':
		return s.quoted()
	case c == '{':
		s.object(func([]byte) { s.value() })
	case c == '[':
		s.array(func() { s.value() })
	case s.word("null"), s.word("NaN"), s.word("Infinity"), s.word("-Infinity"): // as Python writes them
		return nil
	case s.word("true"), s.word("false"):
	case len(s.digits()) == 0:
		s.expected("a value")
	}
	return s.data[start:s.at]
}

// decode reads a small object or array into v.
func (s *scanner) decode(v any) {
	if text := s.value(); s.err == nil && len(text) > 0 {
		if err := json.Unmarshal(text, v); err != nil {
			s.fail("%.60q is not what belongs here", text)
		}
	}
}
