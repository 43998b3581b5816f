package check

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/jsonreport"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
)

type document struct {
	Runs     []verifiedRun   `json:"runs"`
	Failures []verifyFailure `json:"failures"`
}

type verifiedRun struct {
	File           string `json:"file"`
	Frame          int    `json:"frame"`
	Symbols        *int64 `json:"symbols"`
	Lookups        *int64 `json:"lookups"`
	Clocks         int64  `json:"clocks"`
	Underflows     int64  `json:"underflows"`
	TableWords     int    `json:"table_words"`
	ComparedClocks int64  `json:"compared_clocks"`
	EndedEarly     bool   `json:"ended_early,omitzero"`
	*jsonreport.Output
}

type verifyFailure struct {
	File    string `json:"file"`
	Frame   int    `json:"frame"`
	Message string `json:"message"`
	Error   string `json:"error"` // the same, for older scripts
}

// A Log takes the verdicts in order.
type Log struct {
	Console         *cli.Console
	Progress        *cli.Progress
	Results         io.Writer
	JSON            bool
	Coefs, PPM, Raw io.Writer // for what the hardware decoded, or nil

	document document
	worst    error // a difference outranks bad input
}

// Add is an Emit.
func (l *Log) Add(in *cli.Input, v verify.Verdict) (err error) {
	in.Warnings = slices.Concat(in.Warnings, v.Warnings)
	l.Console.Announce(in, v.Err)
	l.Progress.Add(in.Bytes)
	if v.Err != nil {
		l.document.Failures = append(l.document.Failures, verifyFailure{in.File, in.Index, v.Err.Error(), v.Err.Error()})
		if l.worst = cmp.Or(l.worst, v.Err); cli.ExitCode(v.Err) == cli.ExitCheckFailed {
			l.worst = v.Err
		}
		return nil
	}
	r := v.Report
	l.document.Runs = append(l.document.Runs, runOf(in, r))
	if !l.JSON {
		fmt.Fprintf(l.Results, "%s: OK, %s in %d clocks; hardware and model agree on all %d clocks compared\n", in.Name(), work(r), r.Clocks, r.Compared)
	}
	if l.Coefs != nil {
		_, err = r.Coefficients.WriteTo(l.Coefs)
	} else if l.PPM != nil {
		_, err = r.Picture.WriteTo(l.PPM)
	}
	if l.Raw != nil && err == nil {
		_, err = r.Buffer.WriteTo(l.Raw)
	}
	return err
}

func runOf(in *cli.Input, r *verify.Report) verifiedRun {
	uncounted := r.EndedEarly || r.Gathered
	run := verifiedRun{
		File: in.File, Frame: in.Index, Symbols: jsonreport.ScanCount(r.Symbols, uncounted), Lookups: jsonreport.ScanCount(r.Lookups, uncounted),
		Clocks: r.Clocks, Underflows: r.Underflows, TableWords: r.TableWords, ComparedClocks: r.Compared, EndedEarly: r.EndedEarly,
	}
	if r.Picture != nil {
		run.Output = new(jsonreport.OutputOf(r.Frame, r.View))
	}
	return run
}

// work says what the hardware did in its clocks.
func work(r *verify.Report) string {
	decoded := fmt.Sprintf("%d symbols", r.Symbols)
	if r.EndedEarly {
		decoded = "the scan up to the crop's end"
	} else if r.Gathered {
		decoded = result.Count(len(r.Frame.Scans), "scan")
	}
	if r.View == (jobmap.View{}) {
		return decoded
	}
	return fmt.Sprintf("a picture of %s from %s", result.PictureSize(r.Frame, r.View), decoded)
}

// Finish prints the JSON document, and returns the worst failure.
func (l *Log) Finish() (err error) {
	if l.JSON {
		err = cli.JSON(l.Results, document{append([]verifiedRun{}, l.document.Runs...), append([]verifyFailure{}, l.document.Failures...)})
	}
	return cmp.Or(err, cli.Reported(l.worst))
}
