package rtlgen

import (
	"slices"
	"strings"
	"text/template"

	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
)

// CoreCodes, StandaloneCodes and PixelCodes give templates the errors and warnings of a circuit.
func (configView) CoreCodes() codes.Level       { return codes.Core }
func (configView) StandaloneCodes() codes.Level { return codes.Standalone }
func (configView) PixelCodes() codes.Level      { return codes.Pixels }

// FrameTooLarge is that error's number.
func (configView) FrameTooLarge() int { return int(codes.FrameTooLarge) }

// Explained fills in the meanings of errors or warnings for this circuit.
func (v configView) Explained(entries codes.Entries) (explained codes.Entries, err error) {
	explained = slices.Clone(entries)
	for i := 0; i < len(entries) && err == nil; i++ {
		explained[i].Meaning, err = fillIn(entries[i].Meaning, v)
	}
	return explained, err
}

// Upper is a name as C and the datasheets write it.
func (configView) Upper(name string) string { return strings.ToUpper(name) }

func fillIn[T any](text string, view T) (string, error) {
	t, err := template.New("").Parse(text)
	if err != nil {
		return "", err
	}
	var filled strings.Builder
	err = t.Execute(&filled, view)
	return filled.String(), err
}

func (configView) MostScans() int { return work.MostScans }
