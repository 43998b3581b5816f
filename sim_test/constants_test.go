package sim_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// Each edit still analyses, so only an assertion can keep it from the hardware.
func TestAnEditedConstantStopsElaboration(t *testing.T) {
	testenv.Need(t, "ghdl")
	t.Parallel()
	paper, fast, standalone := design.Design{}, design.Design{Arch: design.Fast}, design.Design{Standalone: true}
	for _, c := range []struct {
		design                      design.Design
		top, constant, value, wants string
	}{
		{paper, "core", "buffer_depth", "16", "buffer_address_bits must"},
		{paper, "core", "ram_words", "1000", "ram_words must"},
		{paper, "core", "tuple", "(6, 7, 3)", "widest_lookup must"},
		{paper, "core", "max_size", "15", "reach_bits must"},
		{paper, "core", "q_low", "7", "a symbol word's fields"},
		{paper, "core", "padding_bytes", "8", "padding_bytes must"},
		{fast, "core", "pointer_low", "4", "a link word's fields"},
		{fast, "core", "widest_link", "4", "widest_link must"},
		{fast, "axi", "slot_count", "8", "slot_bits must"},
		{standalone, "standalone", "table_count", "5", "slot_bits must"},
		{standalone, "standalone", "fixed_tables", "true", "fixed_tables must"},
		{builtinDesign(t, design.Fast, "deflate-fixed", 0), "core", "symbol_bits", "4", "value_bits must"},
	} {
		t.Run(c.constant, func(t *testing.T) {
			g := generate(t, c.design, nil)
			declaration := regexp.MustCompile(`(constant ` + c.constant + ` +:[^;]*:= )[^;]*`)
			for _, file := range g.sources() {
				g.put(rtlgen.File{Name: file.Name, Data: declaration.ReplaceAll(file.Data, []byte("${1}"+c.value))})
			}
			g.analyse(g.sources()...)
			for _, command := range []string{"--elab-run", "--synth"} {
				if output, err := g.try("ghdl", command, "--std=93", "tilthuff_"+c.top); err == nil || !strings.Contains(output, "the constants disagree: "+c.wants) {
					t.Errorf("ghdl %s: %v\n%.500s", command, err, output)
				}
			}
		})
	}
}
