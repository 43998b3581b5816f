package design

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// identifier is what VHDL, Verilog, C and every file system all accept.
var identifier = regexp.MustCompile(`^[A-Za-z](_?[A-Za-z0-9])*$`)

const maxPrefixLength = 40

var vhdlKeywords = strings.Fields(`abs access after alias all and architecture array assert assume
	assume_guarantee attribute begin block body buffer bus case component configuration constant context
	cover default disconnect downto else elsif end entity exit fairness file for force function generate
	generic group guarded if impure in inertial inout is label library linkage literal loop map mod nand
	new next nor not null of on open or others out package parameter port postponed procedure process
	property protected pure range record register reject release rem report restrict restrict_guarantee
	return rol ror select sequence severity shared signal sla sll sra srl strong subtype then to transport
	type unaffected units until use variable vmode vprop vunit wait when while with xnor xor`)

var verilogKeywords = strings.Fields(`always always_comb always_ff always_latch assign automatic before bind
	bins binsof bit break buf bufif0 bufif1 byte casex casez cell chandle checker class clocking cmos config
	const constraint continue covergroup coverpoint cross deassign defparam design disable dist do edge
	endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule
	endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event
	eventually expect export extends extern final first_match foreach forever fork forkjoin genvar global
	highz0 highz1 iff ifnone ignore_bins illegal_bins implements implies import incdir include initial input
	inside instance int integer interconnect interface intersect join join_any join_none large let liblist
	local localparam logic longint macromodule matches medium modport module negedge nettype nexttime nmos
	noshowcancelled notif0 notif1 output packed pmos posedge primitive priority program pull0 pull1 pulldown
	pullup pulsestyle_ondetect pulsestyle_onevent rand randc randcase randsequence rcmos real realtime ref reg
	repeat rnmos rpmos rtran rtranif0 rtranif1 scalared shortint shortreal showcancelled signed small soft
	solve specify specparam static string strong0 strong1 struct super supply0 supply1 table tagged task this
	throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg typedef
	union unique unique0 unsigned untyped uwire var vectored virtual void wait_order wand weak weak0 weak1
	wildcard wire within wor accept_on reject_on sync_accept_on sync_reject_on s_always s_eventually
	s_nexttime s_until s_until_with until_with`)

func validatePrefix(prefix string) error {
	lower := strings.ToLower(prefix)
	switch {
	case !identifier.MatchString(prefix) || len(prefix) > maxPrefixLength:
		return &SettingError{"prefix", fmt.Sprintf("%q is not an entity name; use a letter, then letters, digits and single inner underscores, %d at most", prefix, maxPrefixLength)}
	case slices.Contains(vhdlKeywords, lower):
		return &SettingError{"prefix", fmt.Sprintf("%q is a VHDL keyword; try %q", prefix, "my_"+lower)}
	case slices.Contains(verilogKeywords, lower):
		return &SettingError{"prefix", fmt.Sprintf("%q is a Verilog keyword; try %q", prefix, "my_"+lower)}
	}
	return nil
}
