package sim_test

import (
	"os"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// generated is an output folder of vhdlgen rtl.
type generated struct {
	t       *testing.T
	circuit *design.Circuit
	folder  tools.Folder
	files   []rtlgen.File
}

func generate(t *testing.T, d design.Design, sample *jpeg.Frame) *generated {
	t.Helper()
	g := &generated{t: t, folder: tools.Folder(t.TempDir())}
	var err error
	if g.circuit, err = d.Build(sample); err != nil {
		t.Fatal(err)
	}
	if g.files, err = rtlgen.Project(g.circuit, sample); err != nil {
		t.Fatal(err)
	}
	g.put(g.files...)
	return g
}

func parseSample(t *testing.T, data []byte) *jpeg.Frame {
	t.Helper()
	frame, err := jpeg.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func (g *generated) put(files ...rtlgen.File) {
	g.t.Helper()
	if err := g.folder.Write(files...); err != nil {
		g.t.Fatal(err)
	}
}

// analyse has GHDL analyse files of the folder as VHDL-93, and returns what it says.
func (g *generated) analyse(files ...rtlgen.File) string {
	g.t.Helper()
	return g.run("ghdl", append([]string{"-a", "--std=93"}, tools.Names(files)...)...)
}

func (g *generated) file(name string) []byte {
	g.t.Helper()
	data, err := os.ReadFile(g.folder.Path(name))
	if err != nil {
		g.t.Fatal(err)
	}
	return data
}

func (g *generated) sources() (files []rtlgen.File) {
	for name := range strings.FieldsSeq(string(g.file("compile_order.txt"))) {
		files = append(files, rtlgen.File{Name: name, Data: g.file(name)})
	}
	return files
}

// try runs a command in the folder, and returns all that it printed.
func (g *generated) try(name string, args ...string) (string, error) {
	output, err := g.folder.Command(g.t.Context(), name, args...).CombinedOutput()
	return string(output), err
}

func (g *generated) run(name string, args ...string) string {
	g.t.Helper()
	output, err := g.try(name, args...)
	if err != nil {
		g.t.Fatalf("%s: %v\n%s", name, err, output)
	}
	return output
}
