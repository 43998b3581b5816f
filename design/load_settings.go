package design

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tilthuff/tilthuff/tablegen"
)

// A setting ties one key to its field, in both directions.
type setting struct {
	key   string
	read  func(text string) error
	value string // in HCL; empty if unset
}

func (d *Design) settings() []setting {
	return []setting{
		choice("arch", &d.Arch),
		d.tupleSetting(),
		number("buffer", &d.Buffer),
		d.ramSetting(),
		choice("tables", &d.Tables),
		number("table_count", &d.TableCount),
		number("precision", &d.Precision),
		number("max_width", &d.MaxWidth),
		number("max_height", &d.MaxHeight),
		boolean("expander", &d.Expander),
		boolean("standalone", &d.Standalone),
		boolean("keep_tables", &d.KeepTables),
		number("input_bytes", &d.InputBytes),
		choice("pixels", &d.Pixels),
		choice("order", &d.Order),
		choice("upsample", &d.Upsample),
		number("pixels_per_clock", &d.PixelsPerClock),
		number("line_buffer", &d.LineBuffer),
		choice("range", &d.Range),
		choice("matrix", &d.Matrix),
		boolean("scaler", &d.Scaler),
		boolean("memory", &d.Memory),
		number("bus_width", &d.BusWidth),
		boolean("cropper", &d.Cropper),
		boolean("progressive", &d.Progressive),
		word("prefix", &d.Prefix),
	}
}

func keys() []string {
	var names []string
	for _, s := range new(Design).settings() {
		names = append(names, s.key)
	}
	return names
}

// Set changes the setting that has the given key in a design file. It checks
// only the form of the text, and leaves the rest to Validate. The error is a *SettingError.
func (d *Design) Set(key, text string) error {
	for _, s := range d.settings() {
		if s.key != key {
			continue
		}
		if err := s.read(strings.TrimSpace(text)); err != nil {
			return &SettingError{key, err.Error()}
		}
		return nil
	}
	return unknownKey(key, keys())
}

// HCL writes the settings that are not zero as a design file. For a valid
// design, Parse gives it back.
func (d Design) HCL() []byte {
	width := 0
	for _, s := range d.settings() {
		if s.value != "" {
			width = max(width, len(s.key))
		}
	}
	var text bytes.Buffer
	for _, s := range d.settings() {
		if s.value != "" {
			fmt.Fprintf(&text, "%-*s = %s\n", width, s.key, s.value)
		}
	}
	if d.Codebook != nil {
		d.Codebook.writeHCL(&text)
	}
	return text.Bytes()
}

func word[T ~string](key string, field *T) setting {
	s := setting{key: key, read: func(text string) error {
		if text == "" || text == "null" {
			return errors.New("the value is empty; give one, or leave the setting out")
		}
		*field = T(text)
		return nil
	}}
	if *field != "" {
		s.value = strconv.Quote(string(*field))
	}
	return s
}

// otherSpellings are what people type for some values, in lower case.
var otherSpellings = strings.NewReplacer("gray", "grey", "bt.", "bt")

// choice is a word from a list, in any letter case.
func choice[T ~string](key string, field *T) setting {
	s := word(key, field)
	readExact := s.read
	s.read = func(text string) error { return readExact(otherSpellings.Replace(strings.ToLower(text))) }
	return s
}

func number(key string, field *int) setting {
	s := setting{key: key, read: func(text string) error {
		n, err := strconv.Atoi(text)
		switch {
		case errors.Is(err, strconv.ErrRange):
			return fmt.Errorf("%s is out of range; use a smaller number", excerpt(text))
		case err != nil:
			return fmt.Errorf("%q is not a whole number; write digits only", excerpt(text))
		case n == 0:
			return errors.New("0 is out of range; give a positive number, or leave the setting out")
		}
		*field = n
		return nil
	}}
	if *field != 0 {
		s.value = strconv.Itoa(*field)
	}
	return s
}

func boolean(key string, field *bool) setting {
	s := setting{key: key, read: func(text string) error {
		if *field = strings.EqualFold(text, "true"); !*field && !strings.EqualFold(text, "false") {
			return fmt.Errorf("%q is not a switch position; use true or false", excerpt(text))
		}
		return nil
	}}
	if *field {
		s.value = "true"
	}
	return s
}

func (d *Design) tupleSetting() setting {
	s := setting{key: "tuple", read: func(text string) (err error) {
		d.Tuple, err = tablegen.ParseTuple(text)
		return err
	}}
	if len(d.Tuple) > 0 {
		s.value = "[" + strings.ReplaceAll(d.Tuple.String(), ",", ", ") + "]"
	}
	return s
}

func (d *Design) ramSetting() setting {
	words, class := number("ram_words", &d.RAMWords), choice("ram_words", &d.RAMClass)
	return setting{key: words.key, value: words.value + class.value, read: func(text string) error {
		d.RAMWords, d.RAMClass = 0, ""
		if strings.ContainsAny(text, "0123456789") {
			return words.read(text)
		}
		return class.read(text)
	}}
}
