package rtlgen

import (
	"errors"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// jpegInput is the input of every form that decodes JPEG.
type jpegInput struct{}

func (jpegInput) title() string { return "JPEG Huffman" }

func (jpegInput) tableFlags(c *design.Circuit) string {
	return fmt.Sprintf("--table-count %d --precision %d", c.TableCount, c.Precision)
}

func (jpegInput) cite(_ *design.Circuit, command []string, o Origin, cited *citations) []string {
	if o.Tables != "" {
		command = append(command, "--tables", cited.add(o.Tables, "-"))
	}
	if o.Sample != "" {
		command = append(command, cited.add(o.Sample, "-"))
	}
	return command
}

func (jpegInput) sample(c *design.Circuit, given *jpeg.Frame) (*jpeg.Frame, error) {
	if given == nil {
		return Sample(c)
	}
	if len(given.Scans) == 0 || len(given.Data) == 0 {
		return nil, errors.New("the sample is empty; take one from package jpeg, or give nil for the built-in picture")
	}
	if c.Progressive && work.IsGathered(given) {
		_, err := c.Build(given)
		return given, err
	}
	_, err := c.Setup(given, &given.Scans[0])
	return given, err
}

func (jpegInput) valueFields(c *design.Circuit) []wordField {
	return []wordField{{"run", "symbol", c.Layout.Value.Low, c.Layout.Value.Bits, "Zeros before the coefficient. EOB has run 0 and size 0"}}
}

func (jpegInput) slotName(c *design.Circuit, slot int) (class string, id int) {
	return c.Preload.Tables[slot].Class.String(), c.Preload.Tables[slot].ID
}

func (jpegInput) describeCode(c *design.Circuit, slot int, code tablegen.Codeword) string {
	action := c.Preload.Image.Sources[slot].Action(code.Symbol)
	meaning := fmt.Sprintf("run %d, size %d", action.Value, action.Size)
	switch {
	case action.Illegal:
		meaning = fmt.Sprintf("error: size above %d", c.MaxSize())
	case c.Preload.Tables[slot].Class == jpeg.DC:
		meaning = fmt.Sprintf("size %d", action.Size)
	case action.Size == 0 && action.Value == 0:
		meaning = "EOB"
	case action.Size == 0:
		meaning = "ZRL"
	}
	return fmt.Sprintf("code %v, symbol %02X: %s", code, code.Symbol, meaning)
}
