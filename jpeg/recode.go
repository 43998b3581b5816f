package jpeg

import (
	"bytes"
	"slices"

	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
)

// Recode returns a sequential frame with the same coefficients, optimised tables
// (K.2), no restart markers and as few scans as the sampling allows. Of the
// metadata it keeps the JFIF and Adobe segments. Offsets in the result count
// from the start of its own Data. It has the frame's warnings, and one for any data
// that was left over.
func (f *Frame) Recode() (*Frame, error) {
	var t fit
	coefficients, err := f.decode(&t)
	if err != nil {
		return nil, err
	}
	image := &jpegenc.Image{
		Precision: f.Precision, Width: f.Width, Height: f.Height,
		Segments: f.colorSegments, Block: coefficients.Block,
	}
	for _, c := range f.Components {
		image.Components = append(image.Components, jpegenc.Component{ID: c.ID, H: c.H, V: c.V, QuantID: c.quantID, Quant: c.Quant})
	}
	separateQuantIDs(image.Components)
	data, err := jpegenc.Encode(image)
	if err != nil {
		return nil, newError(Unsupported, f.Offset, "the frame cannot be made sequential: %v"+fixDamaged, err)
	}
	reader := NewReader(bytes.NewReader(data))
	reader.DeferLeftoverWarnings()
	recoded, err := reader.Next()
	if err != nil {
		return nil, err
	}
	recoded.Warnings, recoded.LimitedRange, recoded.Orientation, recoded.MalformedExif = slices.Clone(f.Warnings), f.LimitedRange, f.Orientation, f.MalformedExif
	if warning := t.warning(); warning != "" && !slices.Contains(f.Warnings, warning) {
		recoded.Warnings = append(recoded.Warnings, warning)
	}
	return recoded, nil
}

// separateQuantIDs gives a free id to a quantisation table that was defined between scans,
// over that of another component. One scan cannot have both under one id.
func separateQuantIDs(components []jpegenc.Component) {
	clashes := func(c jpegenc.Component, others []jpegenc.Component) bool {
		return slices.ContainsFunc(others, func(other jpegenc.Component) bool { return other.QuantID == c.QuantID && other.Quant != c.Quant })
	}
	for i, c := range components {
		for c.QuantID = 0; c.QuantID < 4 && clashes(components[i], components[:i]); c.QuantID++ {
			if !clashes(c, components) {
				components[i] = c
			}
		}
	}
}
