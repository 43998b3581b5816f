package jpeg_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/jpeg"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type result struct {
	frame *jpeg.Frame
	err   error
}

func (r result) decode() (*jpeg.Coefficients, error) {
	if r.err != nil {
		return nil, r.err
	}
	return r.frame.Decode()
}

func readAll(t *testing.T, r io.Reader) (results []result) {
	t.Helper()
	for reader := jpeg.NewReader(r); ; {
		frame, err := reader.Next()
		if err == io.EOF {
			return results
		}
		if err != nil {
			asError(t, err)
		}
		results = append(results, result{frame, err})
	}
}

func asError(t *testing.T, err error) *jpeg.Error {
	t.Helper()
	typed, ok := errors.AsType[*jpeg.Error](err)
	if !ok {
		t.Fatalf("got %v, want a *jpeg.Error", err)
	}
	return typed
}

func wantError(t *testing.T, err error, cause jpeg.Cause, text string) {
	t.Helper()
	if got := asError(t, err); got.Cause != cause || !strings.Contains(got.Error(), text) {
		t.Errorf("got %q (%v), want %v and %q", got, got.Cause, cause, text)
	}
}
