// Command manual regenerates the figures in docs/method.md and docs/paper.md, and the pictures that are drawn from the model.
// Run it from the top of the repository:
//
//	go run ./scripts/manual [FOLDER-OF-PHOTOS]
//
// Without a folder, the figures that need photos stay as they are.
package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// A figure fills the lines between <!-- name --> and <!-- end --> in a page.
type figure struct {
	page, name  string
	needsPhotos bool
	text        func(*sources) (string, error)
}

var figures = []figure{
	{"method.md", "trace", false, paperTrace},
	{"method.md", "fast trace", false, fastTrace},
	{"method.md", "pair trace", false, pairTrace},
	{"paper.md", "table 1", false, table1},
	{"paper.md", "table 2", false, table2},
	{"paper.md", "table 2, photos", true, table2Photos},
	{"paper.md", "table 3", false, table3},
	{"paper.md", "table 4", true, table4},
}

// pictures are whole files in docs.
var pictures = []struct {
	file string
	draw func(*sources) (string, error)
}{
	{"wave-frame.svg", frameWaveform}, {"wave-stall.svg", stallWaveform}, {"wave-refusal.svg", refusalWaveform},
	{"wave-job.svg", jobWaveform}, {"ring.svg", ringPicture},
}

type sources struct {
	ctx    context.Context
	root   string // of the repository
	photos []photo
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "manual:", err)
		os.Exit(1)
	}
}

func run(folders []string) error {
	photos, err := readPhotos(folders)
	if err != nil {
		return err
	}
	pages, err := regenerate(&sources{context.Background(), ".", photos})
	if err != nil {
		return err
	}
	for path, text := range pages {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// regenerate returns the text of each page and picture by its path.
func regenerate(s *sources) (map[string]string, error) {
	pages := map[string]string{}
	for _, p := range pictures {
		text, err := p.draw(s)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.file, err)
		}
		pages[filepath.Join(s.root, "docs", p.file)] = text
	}
	for _, f := range figures {
		path := filepath.Join(s.root, "docs", f.page)
		if pages[path] == "" {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, fmt.Errorf("%w; run this from the top of the repository", err)
			}
			pages[path] = string(data)
		}
		if f.needsPhotos && s.photos == nil {
			continue
		}
		start, end := "<!-- "+f.name+" -->\n", "<!-- end -->\n"
		before, rest, _ := strings.Cut(pages[path], start)
		_, after, found := strings.Cut(rest, end)
		if !found {
			return nil, fmt.Errorf("%s has no place for %q", path, f.name)
		}
		text, err := f.text(s)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.name, err)
		}
		pages[path] = before + start + text + end + after
	}
	return pages, nil
}

// A table is Markdown.
type table struct{ strings.Builder }

func newTable(headings ...string) *table {
	t := new(table)
	t.row(headings...)
	t.WriteString(strings.Repeat("| --- ", len(headings)) + "|\n")
	return t
}

func (t *table) row(cells ...string) { t.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
