package rtlgen_test

import (
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/testenv"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/tablegen"
)

// images is the RAM of one circuit in a folder, in every format.
type images struct {
	*testing.T
	circuit *design.Circuit
	folder  tools.Folder
	text    map[string]string // by the name's end
	words   []uint32
}

func newImages(t *testing.T, d design.Design) *images {
	c, err := d.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	files, err := rtlgen.RAMImages(c)
	if err != nil {
		t.Fatal(err)
	}
	im := &images{t, c, tools.Folder(t.TempDir()), map[string]string{}, make([]uint32, c.RAMWords)}
	copy(im.words, c.Preload.Image.Words)
	for _, file := range files {
		im.put(file.Name, string(file.Data))
		im.text[strings.TrimPrefix(file.Name, "tilthuff_tables")] = string(file.Data)
	}
	return im
}

func (im *images) put(name, text string) {
	if err := im.folder.Write(rtlgen.File{Name: name, Data: []byte(text)}); err != nil {
		im.Fatal(err)
	}
}

func (im *images) shell(command string) string {
	output, err := im.folder.Run(im.Context(), "sh", "-c", command)
	if err != nil {
		im.Fatal(err)
	}
	return string(output)
}

func (im *images) numbers(text string, base int) (words []uint32) {
	for _, field := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \n,;", r) }) {
		word, err := strconv.ParseUint(field, base, 32)
		if err != nil {
			im.Fatal(err)
		}
		words = append(words, uint32(word))
	}
	return words
}

func (im *images) littleEndian(data string) (words []uint32) {
	for b := range slices.Chunk([]byte(data), (im.circuit.Layout.WordBits+7)/8) {
		words = append(words, binary.LittleEndian.Uint32(append(b, 0, 0)))
	}
	return words
}

// asSRecordWrites is some words in a format of srec_cat, less its comments.
func (im *images) asSRecordWrites(words []uint32, format string) string {
	data, _ := binary.Append(nil, binary.BigEndian, words)
	im.put("words.bin", string(data))
	return regexp.MustCompile(`(?m)^(;.*|#|# .*)\n`).ReplaceAllString(im.shell("srec_cat words.bin -binary -o - "+format+" 32"), "")
}

func (im *images) readMem() []uint32 {
	testenv.Need(im, "iverilog", "vvp")
	im.put("read.v", fmt.Sprintf(`module read; reg [%d:0] ram [0:%d]; integer i;
initial begin $readmemh("tilthuff_tables.mem", ram); for (i = 0; i <= %[2]d; i = i + 1) $display("%%0d", ram[i]); end endmodule`,
		im.circuit.Layout.WordBits-1, len(im.words)-1))
	return im.numbers(im.shell("iverilog read.v && vvp a.out"), 10)
}

func (im *images) readVHDL() []uint32 {
	testenv.Need(im, "ghdl")
	im.put("dump.vhd", `library ieee; use ieee.numeric_std.all; use std.textio.all; use work.tilthuff_tables_pkg.all;
entity dump is end; architecture a of dump is begin process variable l : line; begin
for i in 0 to table_preload'high loop write(l, to_integer(unsigned(table_preload(i)))); writeline(output, l); end loop;
wait; end process; end;`)
	return im.numbers(im.shell("ghdl -a tilthuff_tables_pkg.vhd dump.vhd && ghdl --elab-run dump"), 10)
}

func (im *images) readC() []uint32 {
	testenv.Need(im, "cc")
	im.put("dump.c", `#include "tilthuff_tables.h"
#include <stdio.h>
int main(void) { for (unsigned long i = 0; i < TILTHUFF_TABLES_DEPTH; i++) printf("%lu\n", (unsigned long)tilthuff_tables[i]); return 0; }
`)
	return im.numbers(im.shell("cc -std=c99 -Wall -Wextra -Werror -pedantic -o dump_c dump.c && ./dump_c"), 10)
}

func (im *images) readMIF() []uint32 {
	testenv.Need(im, "srec_cat")
	if !strings.HasPrefix(im.text[".mif"], fmt.Sprintf("DEPTH = %d;\nWIDTH = %d;\n", len(im.words), im.circuit.Layout.WordBits)) {
		im.Error("the depth or width is wrong")
	}
	return im.littleEndian(im.shell("srec_cat tilthuff_tables.mif -mif -o - -binary"))
}

// srec_cat's COE writer stops after its first record, so only the text before the words is compared with it.
func (im *images) readCOE() []uint32 {
	testenv.Need(im, "srec_cat")
	head, _, _ := strings.Cut(im.asSRecordWrites([]uint32{0xabcdef01}, "-coe"), "ABCDEF01;\n")
	vector, found := strings.CutPrefix(im.text[".coe"], head)
	if !found || !regexp.MustCompile(`^(\w+,\n)+\w+;\n$`).MatchString(vector) {
		im.Fatalf("the file is not %q and a vector", head)
	}
	return im.numbers(vector, 16)
}

func (im *images) readLattice() []uint32 {
	testenv.Need(im, "srec_cat")
	head, _, _ := strings.Cut(im.asSRecordWrites(im.words, "-Lattice_Memory_Initialization_Format"), "#Data\n")
	head = strings.Replace(head, "#Width=32", fmt.Sprint("#Width=", im.circuit.Layout.WordBits), 1) + "#Data\n"
	data, found := strings.CutPrefix(im.text["_lattice.mem"], head)
	if !found {
		im.Fatalf("the file does not start with %q", head)
	}
	return im.numbers(data, 16)
}

// srec_info checks the checksums and the highest address, but takes addresses for those of bytes.
func (im *images) readHex() (words []uint32) {
	testenv.Need(im, "srec_info")
	top := len(im.words) - 2 + (im.circuit.Layout.WordBits+7)/8
	if info := im.shell("srec_info tilthuff_tables.hex -intel"); !strings.HasSuffix(info, fmt.Sprintf("%04X\n", top)) {
		im.Errorf("the data should end at %X: %s", top, info)
	}
	for line := range strings.FieldsSeq(im.text[".hex"]) {
		if record, _ := hex.DecodeString(line[1:]); record[3] == 0 && binary.BigEndian.Uint16(record[1:]) == uint16(len(words)) {
			words = append(words, im.numbers(line[9:len(line)-2], 16)...)
		}
	}
	return words
}

func TestRAMFormats(t *testing.T) {
	readers := map[string]func(*images) []uint32{
		"vhdl": (*images).readVHDL, "mem": (*images).readMem, "coe": (*images).readCOE, "mif": (*images).readMIF,
		"hex": (*images).readHex, "lattice": (*images).readLattice, "c": (*images).readC,
		"bin": func(im *images) []uint32 { return im.littleEndian(im.text[".bin"]) },
	}
	for _, d := range []design.Design{{RAMWords: 777}, {Arch: design.Fast}, {Arch: design.Fast, RAMWords: 1<<16 + 5}} {
		all := newImages(t, d)
		for format, read := range readers {
			t.Run(fmt.Sprint(format, " of ", all.circuit.Layout.WordBits, " bits"), func(t *testing.T) {
				im := *all
				im.T = t
				if got := read(&im); !slices.Equal(got, im.words) {
					t.Errorf("the %d words that were read back are not the RAM's %d", len(got), len(im.words))
				}
			})
		}
	}
}

// The map alone must be enough to decode: here the last code of Table K.5, run 15 and size 10.
func TestJSONMap(t *testing.T) {
	im := newImages(t, design.Design{})
	var m struct {
		Version int `json:"format_version"`
		Tuple   []int
		Words   []uint32
		Fields  []struct {
			Name      string
			Low, Bits int
		}
		Slots []struct {
			Class    string
			Partials []struct {
				Prefix      string
				Base, Words int
			}
		}
	}
	if err := json.Unmarshal([]byte(im.text[".json"]), &m); err != nil {
		t.Fatal(err)
	}
	ac := m.Slots[1]
	last := ac.Partials[len(ac.Partials)-1]
	fields := map[string]uint32{}
	for _, f := range m.Fields {
		fields[f.Name] = tablegen.Field{Low: f.Low, Bits: f.Bits}.Get(m.Words[last.Base+0b1110])
	}
	got := fmt.Sprintln(m.Version, m.Tuple, ac.Class, last.Prefix, last.Words, fields["link"], fields["q"], fields["run"], fields["size"])
	if want := "1 [6 6 4] ac 111111111111 16 0 4 15 10\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestListing(t *testing.T) {
	for arch, lines := range map[design.Arch][]string{
		design.Paper: {
			`000068 +0400 +1 +ac 0 +\.101000 +code 1010, symbol 00: EOB`,
			`00003F +1[0-9A-F]{3} +0 +dc 0 +\.111111 +link to 000100, 8 words`,
			`000107 +0000 +0 +dc 0 +111111\.111 +error: no code`,
			`111111\.110010 +code 11111111001, symbol F0: ZRL`,
		},
		design.Fast: {`000083 +0C25 +1 +ac 0 +\.1100000 +code 1100, symbol 11: run 1, size 1`},
	} {
		im := newImages(t, design.Design{Arch: arch})
		listing := im.text[".lst"]
		if got := strings.Count(listing, "\n0"); got != len(im.circuit.Preload.Image.Words) {
			t.Errorf("%s: %d words are listed", arch, got)
		}
		for _, line := range lines {
			if !regexp.MustCompile(line + "\n").MatchString(listing) {
				t.Errorf("%s: no line matches %s", arch, line)
			}
		}
	}
}

func TestChoosingRAMFormats(t *testing.T) {
	c := newImages(t, design.Design{}).circuit
	files, err := rtlgen.RAMImages(c, "lattice", "mem", "mem")
	if names := tools.Names(files); err != nil || !slices.Equal(names, []string{"tilthuff_tables.mem", "tilthuff_tables_lattice.mem"}) {
		t.Errorf("got %v, %v", names, err)
	}
	if _, err := rtlgen.RAMImages(c, "srec"); err == nil || !strings.Contains(err.Error(), "choose from vhdl, mem, coe") {
		t.Errorf("an unknown format gives %v", err)
	}
}
