// Package synth turns VHDL into netlists with GHDL and Yosys, and places them
// on an iCE40 HX8K with nextpnr.
package synth

import (
	"context"
	"fmt"
	"regexp"

	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// bitString matches how GHDL 2.0 writes a constant of over 32 bits, which
// Verilog would read as text.
var bitString = regexp.MustCompile(`"[01xzXZ]+"`)

// sourceComment matches GHDL's notes of where each line came from.
var sourceComment = regexp.MustCompile(`(?m)^ */\*.*\*/\n`)

// keptModule matches the two parts on the critical path. Yosys's mapper does not
// know that a block RAM's output comes late, and lengthens their logic to save
// area unless it maps each of them alone.
var keptModule = regexp.MustCompile(`(?m)^module \w+_(aligned_address|block_end)$`)

// Verilog converts VHDL sources to one Verilog file.
func Verilog(ctx context.Context, top string, sources []rtlgen.File) (rtlgen.File, error) {
	folder, err := tools.NewFolder(sources...)
	if err != nil {
		return rtlgen.File{}, err
	}
	defer folder.Remove()
	args := append([]string{"--synth", "--std=08", "--no-formal", "--out=verilog"}, tools.Names(sources)...)
	text, err := folder.Run(ctx, "ghdl", append(args, "-e", top)...)
	if err != nil {
		return rtlgen.File{}, err
	}
	text = bitString.ReplaceAllFunc(text, func(quoted []byte) []byte {
		return fmt.Appendf(nil, "%d'b%s", len(quoted)-2, quoted[1:len(quoted)-1])
	})
	text = sourceComment.ReplaceAll(text, nil)
	text = keptModule.ReplaceAll(text, []byte("(* keep_hierarchy *)\n$0"))
	header := fmt.Appendf(nil, "// %s, converted from its VHDL by GHDL. Check it with: vhdlgen verify --netlist\n", top)
	return rtlgen.File{Name: top + ".v", Data: append(header, text...)}, nil
}
