package main

import (
	"context"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/cli"
	"github.com/tilthuff/tilthuff/internal/verify"
)

// verifyCoded checks a code book's decoder on each file, or on random symbols.
func (v *verifyCommand) verifyCoded(ctx context.Context, verifier *verify.Verifier, d design.Design, log *verifyLog) error {
	circuit, err := d.Build(nil)
	if err != nil {
		return err
	}
	check := func(path, name string, data []byte, count uint32, err error) error {
		var report *verify.Report
		if err == nil {
			report, err = verifier.Coded(ctx, circuit, data, count)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			log.console.Error(fmt.Errorf("%s: %w", name, err))
		}
		return log.add(&cli.Input{File: path, Bytes: len(data)}, name, verify.Verdict{Report: report, Err: err})
	}
	if len(v.Files) == 0 {
		data, count := verify.RandomStream(d.Codebook, v.Seed)
		return check("", "random symbols", data, count, nil)
	}
	for _, path := range v.Files {
		data, err := cli.ReadStream(path)
		if err := check(path, cli.FileName(path), data, v.Count, err); err != nil {
			return err
		}
	}
	return nil
}
