//go:build clients

package sim_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
)

func TestClientGowinGivesAreaAndNoFmax(t *testing.T) {
	testenv.Need(t, synth.Gowin.Yosys, synth.Gowin.Placer(), "ghdl", "verilator", "make", "g++")
	t.Parallel()
	figures, err := verify.Synthesis{Device: synth.Gowin}.Run(t.Context(), mustBuild(t, design.Design{Arch: design.Fast}, nil), nil)
	if err != nil {
		t.Fatal(err)
	}
	// The tables take one block RAM and the input queue another. The ports alone have over 100 flip-flops.
	if figures.BlockRAMs != 2 || figures.LogicCells < 700 || figures.FlipFlops < 500 {
		t.Errorf("%+v", figures)
	}
	document, _ := json.Marshal(figures)
	for _, want := range []string{`"fmax_mhz":null`, `"verified":false`, `"verilog_verified":true`, `"area_only":"Yosys has no simulation model`} {
		if !strings.Contains(string(document), want) {
			t.Errorf("%s lacks %s", document, want)
		}
	}
}
