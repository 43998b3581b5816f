package design

import (
	"cmp"
	"fmt"

	"github.com/tilthuff/tilthuff/internal/hardware/scaling"
)

// jpegCodeBits is the length of JPEG's longest code.
const jpegCodeBits = 16

// A SettingError is a wrong value of one setting.
type SettingError struct {
	Key     string // as in a design file
	Problem string // with the fix
}

func (e *SettingError) Error() string { return e.Key + ": " + e.Problem }

// Validate checks the design, with its defaults filled in. The error is a *SettingError.
func (d Design) Validate() error {
	d = d.WithDefaults()
	if err := d.Arch.validate(d.Tuple); err != nil {
		return err
	}
	switch {
	case d.Buffer < MinBuffer || d.Buffer > MaxBuffer:
		return &SettingError{"buffer", fmt.Sprintf("%d is out of range; use %d to %d symbols", d.Buffer, MinBuffer, MaxBuffer)}
	case d.Tables != Writable && d.Tables != Fixed:
		return &SettingError{"tables", fmt.Sprintf("%q is not a table mode; use %q or %q", d.Tables, Writable, Fixed)}
	case d.InputScale > scaling.Smallest:
		return &SettingError{"scaler", fmt.Sprintf("%d is not a scale; use 0 to 3 for 1/1, 1/2, 1/4 and 1/8", d.InputScale)}
	case d.InputScale != 0 && !d.Scaler:
		return &SettingError{"scaler", fmt.Sprintf("scale %v needs the scaler; set it to true", d.InputScale)}
	}
	if err := d.form().validate(d); err != nil {
		return err
	}
	if err := d.validateCapacities(); err != nil {
		return err
	}
	return validatePrefix(d.Prefix)
}

func (d Design) validateCapacities() error {
	switch {
	case d.RAMWords < 0 || d.RAMWords > MaxRAMWords:
		return &SettingError{"ram_words", fmt.Sprintf("%d is out of range; use 1 to %d words, or leave it out to fit the input", d.RAMWords, MaxRAMWords)}
	case d.RAMClass != "" && d.RAMClass != EncoderCodes && d.RAMClass != AnyCodes:
		return &SettingError{"ram_words", fmt.Sprintf("%q is not a size; use a number of words, %q or %q", d.RAMClass, EncoderCodes, AnyCodes)}
	case d.RAMClass != "" && d.RAMWords != 0:
		return &SettingError{"ram_words", "both a number of words and a class of codes are set; keep one"}
	case d.Precision != 0 && d.Precision != 8 && d.Precision != 12:
		return &SettingError{"precision", fmt.Sprintf("%d is not a JPEG sample precision; use 8 or 12", d.Precision)}
	}
	return cmp.Or(validateSide("max_width", d.MaxWidth), validateSide("max_height", d.MaxHeight))
}

func validateSide(key string, pixels int) error {
	if pixels < 0 || pixels > MaxSide {
		return &SettingError{key, fmt.Sprintf("%d is out of range; use 1 to %d pixels, or leave it out", pixels, MaxSide)}
	}
	return nil
}
