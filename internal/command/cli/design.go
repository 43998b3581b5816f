package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tilthuff/tilthuff/design"
)

// DesignFlags choose a design. They are pointers so that an explicit 0 is not
// taken for the default.
type DesignFlags struct {
	Config      string  `group:"Design" placeholder:"FILE" help:"Design file (HCL). Flags override it."`
	Arch        *string `group:"Design" placeholder:"paper|fast|pair" help:"Lookup loop (default: paper; fast with --pixels)."`
	Tuple       *string `group:"Design" placeholder:"6,6,4" help:"Bits of each lookup (default: 6,6,4; 7,5,4 for fast and pair)."`
	Buffer      *string `group:"Design" placeholder:"N" help:"Symbols in the output buffer (default: 8)."`
	RAMWords    *string `group:"Design" name:"ram-words" placeholder:"N|encoder|any" help:"Depth of the table RAM (default: fit the input)."`
	TableCount  *string `group:"Design" placeholder:"N" help:"Huffman tables held at once (default: fit the input)."`
	Precision   *string `group:"Design" placeholder:"8|12" help:"Sample precision (default: fit the input)."`
	MaxWidth    *string `group:"Design" placeholder:"N" help:"Widest frame, in pixels after any scaling (default: no limit; in raster order, the input's width or 1920)."`
	MaxHeight   *string `group:"Design" placeholder:"N" help:"Highest frame, in pixels after any scaling (default: no limit)."`
	KeepTables  *bool   `group:"Design" negatable:"" help:"Let a standalone decoder carry tables from frame to frame."`
	InputBytes  *string `group:"Design" placeholder:"1|2|4" help:"Bytes in a beat of the input (default: 1). More add s_axis_tkeep."`
	FixedTables *bool   `group:"Design" negatable:"" help:"Hold the tables in a ROM."`
	Expander    *bool   `group:"Design" negatable:"" help:"Put out coefficients, not symbols."`
	Prefix      *string `group:"Design" placeholder:"NAME" help:"Prefix of the VHDL entities (default: tilthuff)."`

	Pixels         *string `group:"Pixel decoder" placeholder:"rgb|rgb565|ycbcr|grey" help:"Decode whole files to pixels of this format."`
	Order          *string `group:"Pixel decoder" placeholder:"raster|mcu" help:"Line by line, or MCU by MCU with no line buffer (default: raster)."`
	Upsample       *string `group:"Pixel decoder" placeholder:"smooth|repeat" help:"How chroma is enlarged (default: smooth in raster order)."`
	PixelsPerClock *string `group:"Pixel decoder" placeholder:"1|2|4|8" help:"Pixels in a beat (default: 1). 8 needs MCU order."`
	LineBuffer     *string `group:"Pixel decoder" placeholder:"N" help:"Lines in the line buffer (default: enough to take any sampling)."`
	Range          *string `group:"Pixel decoder" placeholder:"full|limited" help:"Of the files' samples: JPEG's 0 to 255 (default), or video's 16 to 235."`
	Matrix         *string `group:"Pixel decoder" placeholder:"bt601|bt709" help:"Of the files' colours: JPEG's (default), or that of HD video."`
	Scaler         *bool   `group:"Pixel decoder" negatable:"" help:"Add the logic that scales a frame by 1/2, 1/4 or 1/8. Chroma is then repeated."`

	Memory      *bool   `group:"Memory form" negatable:"" help:"Make a peripheral that decodes from memory to memory. It needs no --pixels, and its default order is mcu."`
	BusWidth    *string `group:"Memory form" placeholder:"32|64|128" help:"Bits of its AXI4 master (default: 64)."`
	Cropper     *bool   `group:"Memory form" negatable:"" help:"Add the logic that crops a picture and, in MCU order, turns it. --scaler includes it."`
	Progressive *bool   `group:"Memory form" negatable:"" help:"Add the logic for progressive files, and others of several scans."`
}

// Design returns the file's design with the flags applied, checked. What
// neither of them sets is still zero.
func (f *DesignFlags) Design(console *Console) (design.Design, error) {
	return f.DesignFor(console, &JobFlags{})
}

// DesignFor is Design, with the logic that a job needs.
func (f *DesignFlags) DesignFor(console *Console, job *JobFlags) (d design.Design, err error) {
	if f.Config != "" {
		if d, err = design.Load(f.Config); err != nil {
			return d, err
		}
		if len(d.HCL()) == 0 {
			console.Notef("%s: warning: this design file sets nothing; without other flags that means the Huffman core alone, with its defaults", FileName(f.Config))
		}
	}
	overrides := f.overrides()
	for _, o := range overrides {
		if err == nil && o.text != nil {
			err = d.Set(o.key, *o.text)
		}
	}
	if err == nil {
		err = job.equip(&d, f)
	}
	if err == nil {
		err = d.Validate()
	}
	if wrong, ok := errors.AsType[*design.SettingError](err); ok {
		for _, o := range overrides {
			if o.key == wrong.Key && o.text != nil {
				return d, Usagef("--%s: %s", o.flag(), wrong.Problem)
			}
		}
		if f.Config != "" { // the file was right by itself
			return d, fmt.Errorf("%s, with these flags: %w", FileName(f.Config), err)
		}
	}
	return d, err
}

type override struct {
	key  string
	text *string
}

func (o override) flag() string {
	if o.key == "tables" {
		return "fixed-tables"
	}
	return strings.ReplaceAll(o.key, "_", "-")
}

func switchText(position *bool) *string {
	if position == nil {
		return nil
	}
	return new(strconv.FormatBool(*position))
}

func (f *DesignFlags) overrides() []override {
	var tables *string
	if f.FixedTables != nil {
		if tables = new(string(design.Writable)); *f.FixedTables {
			tables = new(string(design.Fixed))
		}
	}
	return []override{{"arch", f.Arch}, {"tuple", f.Tuple}, {"buffer", f.Buffer}, {"ram_words", f.RAMWords},
		{"table_count", f.TableCount}, {"precision", f.Precision}, {"max_width", f.MaxWidth}, {"max_height", f.MaxHeight},
		{"tables", tables}, {"keep_tables", switchText(f.KeepTables)}, {"expander", switchText(f.Expander)}, {"prefix", f.Prefix}, {"input_bytes", f.InputBytes},
		{"pixels", f.Pixels}, {"order", f.Order}, {"upsample", f.Upsample}, {"pixels_per_clock", f.PixelsPerClock}, {"line_buffer", f.LineBuffer},
		{"range", f.Range}, {"matrix", f.Matrix}, {"memory", switchText(f.Memory)}, {"bus_width", f.BusWidth},
		{"scaler", switchText(f.Scaler)}, {"cropper", switchText(f.Cropper)}, {"progressive", switchText(f.Progressive)}}
}
