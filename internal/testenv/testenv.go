// Package testenv finds the outside tools and files that some tests need.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Need skips the test unless every tool is on the PATH. Under CI=true a
// missing tool fails it instead, so that a green run has left nothing out.
func Need(t testing.TB, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err == nil {
			continue
		}
		if os.Getenv("CI") == "true" {
			t.Fatalf("%s is not installed; scripts/test.sh installs it", tool)
		}
		t.Skipf("skipped: %s is not installed; scripts/test.sh installs it", tool)
	}
}

// Corpus returns the folder named by JPEG_CORPUS, or skips the test.
func Corpus(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("JPEG_CORPUS")
	if dir == "" {
		t.Skip("skipped: JPEG_CORPUS is not set")
	}
	if _, err := os.Stat(filepath.Join(dir, "MANIFEST.tsv")); err != nil {
		t.Fatalf("JPEG_CORPUS must be the absolute path of a corpus folder: %v", err)
	}
	return dir
}
