package main

import (
	"fmt"
	"io"
)

// shortList is how many items of a list are printed without --all.
const shortList = 16

func (in *inspection) print(w io.Writer, all bool) {
	fmt.Fprintf(w, "Codec       %s\n", in.Codec)
	switch {
	case in.Container != nil:
		fmt.Fprintf(w, "Format      container, version %d; CRC-32 %s matches\n", in.Container.Version, in.Container.CRC32)
	case in.Format == "raw":
		fmt.Fprintln(w, "Format      raw Deflate, which has no checksum")
	default:
		fmt.Fprintf(w, "Format      gzip, %s; CRC-32 matches\n", counted(int64(in.Deflate.Members), "member"))
	}
	fmt.Fprintf(w, "Original    %s\n", counted(in.OriginalBytes, "byte"))
	fmt.Fprintf(w, "Compressed  %s", counted(in.CompressedBytes, "byte"))
	if in.OriginalBytes > 0 {
		fmt.Fprintf(w, ", %.2f%% saved", savedPercent(in.OriginalBytes, in.CompressedBytes))
	}
	fmt.Fprintln(w)
	if in.Deflate != nil {
		fmt.Fprintf(w, "Blocks      %d, of which %d stored\n", in.Deflate.Blocks, in.Deflate.StoredBlocks)
		in.Deflate.printIndexes(w, all)
		in.Deflate.printHidden(w, all)
	}
}

func (d *deflateJSON) printIndexes(w io.Writer, all bool) {
	if len(d.Indexes) == 0 {
		fmt.Fprintln(w, "\nNo index, so it is decompressed on one core.")
	}
	for _, index := range d.Indexes {
		verdict := "valid"
		if !index.Valid {
			verdict = "FALSE: the sizes do not match the blocks"
		}
		fmt.Fprintf(w, "\nIndex at byte %d: %s, %s\n  segment     bytes\n", index.Offset, counted(int64(len(index.Sizes)), "segment"), verdict)
		sizes := shorten(index.Sizes, all)
		for i, size := range sizes {
			fmt.Fprintf(w, "  %7d  %8d\n", i, size)
		}
		printOmitted(w, int64(len(index.Sizes)-len(sizes)), all)
	}
}

func (d *deflateJSON) printHidden(w io.Writer, all bool) {
	if d.HiddenCount == 0 {
		fmt.Fprintln(w, "\nNo other data in padding bits.")
		return
	}
	fmt.Fprintf(w, "\nHidden data in padding bits, in %s:\n       byte  bits\n", counted(d.HiddenCount, "place"))
	hidden := shorten(d.Hidden, all)
	for _, padding := range hidden {
		fmt.Fprintf(w, "  %9d  %0*b\n", padding.Offset, padding.Width, padding.Value)
	}
	printOmitted(w, d.HiddenCount-int64(len(hidden)), all)
}

func shorten[Item int | paddingJSON](list []Item, all bool) []Item {
	if all {
		return list
	}
	return list[:min(len(list), shortList)]
}

func printOmitted(w io.Writer, count int64, all bool) {
	switch {
	case count == 0:
	case all:
		fmt.Fprintf(w, "  and %d more\n", count)
	default:
		fmt.Fprintf(w, "  and %d more; see --all\n", count)
	}
}

func counted(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func savedPercent(original, compressed int64) float64 {
	return 100 * (1 - float64(compressed)/float64(original))
}
