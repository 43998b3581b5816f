package main

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
)

func TestProgressiveFileInTheMemoryForm(t *testing.T) {
	testenv.Need(t, "jpegtran", "djpeg")
	file := output(t, nil, "jpegtran", "-progressive", examples+"/landscape.jpg")
	if got := output(t, file, "hwsim", "--memory", "--progressive", "--ppm", "-", "-"); !bytes.Equal(got, output(t, file, "djpeg", "-nosmooth")) {
		t.Error("the picture is not djpeg's")
	}
	var report struct {
		Runs []struct {
			Symbols   *int
			WorkBytes int `json:"work_bytes"`
		}
	}
	err := json.Unmarshal(output(t, file, "hwsim", "--memory", "--progressive", "--json", "-"), &report)
	if err != nil || len(report.Runs) != 1 || report.Runs[0].Symbols != nil || report.Runs[0].WorkBytes != 320*240*3 {
		t.Errorf("%+v, %v", report, err)
	}
	for _, c := range []struct {
		file        []byte
		flags, want string
	}{
		{file, "--memory", "; add --progressive, or add --recode"},
		{file, "--pixels rgb", "; use --memory --progressive, or add --recode"},
		{file, "--progressive", "add --memory"},
		{file, "--memory --progressive --arch pair", "architecture pair cannot decode progressive scans"},
		{file[:len(file)-500], "--memory --progressive", "cut short"},
	} {
		command := exec.CommandContext(t.Context(), "hwsim", append(strings.Fields(c.flags), "-")...)
		command.Stdin = bytes.NewReader(c.file)
		if said, err := command.CombinedOutput(); err == nil || !strings.Contains(string(said), c.want) {
			t.Errorf("%s: %v, %s", c.flags, err, said)
		}
	}
}
