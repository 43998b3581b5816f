package sim_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// flatten keeps every name, and drops only the registers that Yosys itself makes
// for a RAM's write port. A RAM's read register is a flip-flop, and its words are not.
const flatten = "read_verilog empty.v; hierarchy -top %s; proc -noopt; setattr -set keep 1 w:* w:$* %%d; " +
	"setattr -mod -unset keep_hierarchy; flatten; opt_clean; write_json flat.json"

// ramWord matches the initial contents of a RAM, which are slow for Yosys to read.
var ramWord = regexp.MustCompile(`(?m)^    \w+\[\d+\] = .*\n`)

// madeUpName matches the names that Yosys and GHDL give to nets.
var madeUpName = regexp.MustCompile(`^\$|\bn\d+(_\w+)?$`)

var generateIndex = regexp.MustCompile(`\(\d+\)`)

// orderLabel is that of the generate statement around the sample store, which the model's names leave out.
var orderLabel = regexp.MustCompile(`in_(raster|mcu)_order_`)

// plain is a register's name in GHDL's netlist. GHDL joins a generate statement's
// label to what is in it with an underscore, and counts its rounds from n1.
func plain(name string) string {
	name = orderLabel.ReplaceAllString(name, "")
	return generateIndex.ReplaceAllStringFunc(strings.ReplaceAll(name, ".", "_"), func(index string) string {
		round, _ := strconv.Atoi(strings.Trim(index, "()"))
		return fmt.Sprint("_n", round+1)
	})
}

// A flatModule is part of Yosys's JSON. A bit is a net's number, or a quoted constant.
type flatModule struct {
	Cells map[string]struct {
		Type        string
		Parameters  struct{ MEMID string }
		Connections struct{ Q []json.RawMessage }
	}
	Netnames map[string]struct{ Bits []json.RawMessage }
	Memories map[string]struct{ Size, Width int }
}

// flipFlops gives, for each flip-flop or latch, the names that its output has.
func (m flatModule) flipFlops() map[string][]string {
	names := map[string][]string{}
	for _, cell := range m.Cells {
		for _, bit := range cell.Connections.Q {
			names[string(bit)] = nil
		}
	}
	for name, net := range m.Netnames {
		for _, bit := range net.Bits {
			if others, stored := names[string(bit)]; stored && !madeUpName.MatchString(name) {
				names[string(bit)] = append(others, name)
			}
		}
	}
	return names
}

// A flip-flop that the model did not list would never be compared. Totals alone
// would not do: GHDL drops a register that nothing reads, which would hide another.
func listsItsFlipFlops(t *testing.T, top builtTop) {
	testenv.Need(t, "yosys")
	top.put(rtlgen.File{Name: "empty.v", Data: ramWord.ReplaceAll(top.netlist().Data, nil)})
	top.run("yosys", "-q", "-p", fmt.Sprintf(flatten, top.entity))
	var flat struct{ Modules map[string]flatModule }
	if err := json.Unmarshal(top.file("flat.json"), &flat); err != nil {
		t.Fatal(err)
	}
	listed, unlisted := map[string]int{}, map[string]int{}
	for _, register := range top.registers() {
		name, _, _ := strings.Cut(register.Name, "[")
		if listed[plain(name)] += register.Bits; register.Bits > 64 {
			t.Errorf("only 64 of the %d bits of %s are compared; list it in slices", register.Bits, name)
		}
	}
	flipFlops := flat.Modules[top.entity].flipFlops()
	found := map[string]int{}
	for _, names := range flipFlops {
		for _, name := range names {
			found[plain(name)]++
		}
	}
	for _, names := range flipFlops {
		if !slices.ContainsFunc(names, func(name string) bool { return listed[plain(name)] >= found[plain(name)] }) {
			slices.Sort(names)
			unlisted[strings.Join(names, " = ")]++
		}
	}
	for _, names := range slices.Sorted(maps.Keys(unlisted)) {
		t.Errorf("the model does not list all of %d bits of state: %s", unlisted[names], names)
	}
	if len(flipFlops) == 0 {
		t.Error("Yosys finds no flip-flop")
	}
	t.Logf("%d flip-flops", len(flipFlops))
}
