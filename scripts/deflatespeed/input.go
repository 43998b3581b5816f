package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

const defaultBytes = 200_000_000

// loadInput returns the data and a description of it.
func loadInput(path string) (data []byte, source string, err error) {
	if path != "" {
		data, err = os.ReadFile(path)
		return data, filepath.Base(path), err
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, "", err
	}
	files := os.DirFS(strings.TrimSpace(string(root)))
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		contents, err := fs.ReadFile(files, name)
		if data = append(data, contents...); len(data) >= defaultBytes {
			data = data[:defaultBytes]
			return fs.SkipAll
		}
		return err
	})
	return data, "the files of " + runtime.Version() + " (programs and source code), joined in order of name", err
}
