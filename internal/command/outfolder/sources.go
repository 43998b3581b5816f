package outfolder

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"

	"github.com/tilthuff/tilthuff/internal/hardware"
	"github.com/tilthuff/tilthuff/rtlgen"
)

var (
	designPackage = regexp.MustCompile(`_(settings|config|tables)_pkg\.vhd$`)
	vhdlConstant  = regexp.MustCompile(`constant (\w+)\s*:[^;]*?:=([^;]*);`)
	vhdlComment   = regexp.MustCompile(`--.*`)
	sheetCommand  = regexp.MustCompile(`(?m)^    (vhdlgen rtl [^\r\n]*)`)
)

// Sources returns a function that gives a folder's own version of each source
// file, edited or not. It refuses a folder that was made for other hardware,
// whose differences from the model would be no fault.
func Sources(folder string) (func(rtlgen.File) ([]byte, error), error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("there is no folder %s; write one with vhdlgen rtl -o %[1]s", folder)
	}
	listed, _ := readManifest(folder)
	advice := "give the flags and the file that it was written with"
	if sheet, _ := readIn(folder, "DATASHEET.md"); sheetCommand.Match(sheet) {
		advice += ". Its datasheet has: " + string(sheetCommand.FindSubmatch(sheet)[1])
	}
	return func(want rtlgen.File) ([]byte, error) {
		text, err := readIn(folder, want.Name)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%s has no %s, so it was made for another design or by another version, or is not whole; %s", folder, want.Name, advice)
		}
		old, known := listed[want.Name]
		if err != nil || known && !old.matches(text) {
			return text, err
		}
		if designPackage.MatchString(want.Name) {
			if name := differingConstant(text, want.Data); name != "" {
				return nil, fmt.Errorf("%s was made for another file or design (%s differs); %s", folder, name, advice)
			}
		}
		// Only the first release left its terms out, and it kept no manifest.
		firstRelease := !bytes.Contains(text, []byte(hardware.Terms))
		if (known || firstRelease) && code(text) != code(want.Data) {
			return nil, fmt.Errorf("%s was made for another design, or by a version of vhdlgen with another circuit (%s differs), so this model cannot judge it; write it again with vhdlgen rtl, or run its own testbench with make", folder, want.Name)
		}
		return text, nil
	}, nil
}

// code is VHDL without its comments and layout.
func code(vhdl []byte) string {
	return strings.Join(strings.Fields(string(vhdlComment.ReplaceAll(vhdl, nil))), " ")
}

// differingConstant names the first constant that two packages both have, with different values.
func differingConstant(a, b []byte) string {
	values := map[string]string{}
	for _, constant := range vhdlConstant.FindAllSubmatch(withLF(a), -1) {
		values[string(constant[1])] = string(constant[2])
	}
	for _, constant := range vhdlConstant.FindAllSubmatch(b, -1) {
		if value, ok := values[string(constant[1])]; ok && value != string(constant[2]) {
			return string(constant[1])
		}
	}
	return ""
}
