// What is Go's own. The answers are compared with C's in strlearn's tests/bindings.
package strlearn_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"strlearn"
)

var background = context.Background()

func twoLabels() *strlearn.Corpus {
	corpus := must(strlearn.NewCorpus())
	must(0, corpus.AddSequence("abracadabra", "one"))
	must(0, corpus.AddSequence("mississippi", "two"))
	return corpus
}

func trees() *strlearn.PST { return must(strlearn.Train[strlearn.PST](background, twoLabels())) }

func file(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "input")
	must(0, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func errorOf[T any](_ T, err error) error { return err }

func expect(t *testing.T, err error, targets ...error) {
	t.Helper()
	for _, target := range targets {
		if !errors.Is(err, target) {
			t.Errorf("got %v, want %v", err, target)
		}
	}
}

func TestTheReadmeHasTheExample(t *testing.T) {
	_, example, _ := strings.Cut(string(must(os.ReadFile("example_test.go"))), "\n\n")
	if !strings.Contains(string(must(os.ReadFile("README.md"))), example) {
		t.Error("README.md differs from example_test.go")
	}
}

func TestErrorsAreTheirStatus(t *testing.T) {
	model := trees()
	bytes := must(model.Bytes())
	expect(t, errorOf(strlearn.LoadBytes[strlearn.Rules](bytes)), strlearn.ErrKind)
	expect(t, errorOf(strlearn.LoadAnyBytes(bytes[:99])), strlearn.ErrModel)
	expect(t, errorOf(strlearn.LoadAnyBytes(nil)), strlearn.ErrModel)
	expect(t, errorOf(model.Classify("a", -1)), strlearn.ErrArgument)
	expect(t, model.Save("cut\x00short"), strlearn.ErrArgument)
	expect(t, errorOf(model.WithOptions(strlearn.Set("", 3))), strlearn.ErrOption)
	reader, writer := io.Pipe()
	reader.Close()
	expect(t, model.Export(writer), strlearn.ErrIO, io.ErrClosedPipe)
	if _, ok := must(strlearn.LoadAny(file(t, string(bytes)), strlearn.Set("map", true))).(*strlearn.PST); !ok {
		t.Error("LoadAny gave no PST")
	}
}

func TestAContextCancelsAndTheModelGoesOn(t *testing.T) {
	ctx, cancel := context.WithCancel(background)
	midway := strlearn.OnProgress(func(string, float64) { cancel() })
	expect(t, errorOf(strlearn.Train[strlearn.PST](ctx, twoLabels(), midway)), strlearn.ErrCancelled, context.Canceled)
	model := trees()
	expect(t, errorOf(model.ScoreBatch(ctx, []string{"a"})), context.Canceled)
	expect(t, errorOf(must(strlearn.OpenSequences(file(t, "a"))).Next(ctx)), context.Canceled)
	expect(t, errorOf(model.ScoreBatch(background, []string{"a"})), nil)
}

func TestAPanicInACallbackGoesOnAfterTheCall(t *testing.T) {
	corpus := twoLabels()
	defer func() {
		if value := recover(); value == nil || !strings.Contains(value.(string), "input") {
			t.Errorf("recovered %v", value)
		}
		expect(t, corpus.AddWord("a", 1), nil)
	}()
	corpus.ReadPairs(background, file(t, "a\tb\nodd\n"), strlearn.OnWarning(func(message string) { panic(message) }))
}

func TestClosedThingsRefuseAndCloseAgain(t *testing.T) {
	corpus, model := twoLabels(), trees()
	stream, reader := must(model.Stream()), must(strlearn.OpenSequences(file(t, "a")))
	must(model.Score("a"))
	model.Close()
	expect(t, stream.Feed("a"), nil)
	for _, each := range []io.Closer{corpus, model, stream, reader} {
		expect(t, errors.Join(each.Close(), each.Close()), nil)
	}
	for _, err := range []error{corpus.AddWord("a", 1), errorOf(model.Score("a")), errorOf(model.Info()),
		stream.Reset(), errorOf(reader.Next(background)), errorOf(new(strlearn.PST).Score("a"))} {
		expect(t, err, strlearn.ErrClosed)
	}
}

func TestGoroutinesShareAModelUntilItIsClosed(t *testing.T) {
	model := trees()
	want := must(model.Score("abracadabra"))
	var warm, done sync.WaitGroup
	for range 8 {
		warm.Add(1)
		done.Add(1)
		go func() {
			defer done.Done()
			for round := 0; ; round++ {
				if round == 500 {
					warm.Done()
				}
				got, err := model.Score("abracadabra")
				if err != nil {
					expect(t, err, strlearn.ErrClosed)
					return
				}
				if got != want {
					t.Errorf("got %v, want %v", got, want)
				}
			}
		}()
	}
	warm.Wait()
	runtime.GC()
	model.Close()
	done.Wait()
}

func TestClosingInTheMiddleOfAQueryLetsItFinish(t *testing.T) {
	var model *strlearn.PST
	model = must(trees().WithOptions(strlearn.OnProgress(func(string, float64) {
		model.Close()
		runtime.GC()
	})))
	if rows := must(model.ClassifyBatch(background, []string{"abra", "missi"}, 1)); rows[1].Label != "two" {
		t.Errorf("got %v", rows)
	}
	expect(t, errorOf(model.Score("a")), strlearn.ErrClosed)
}

func TestALongSequenceIsReadInPieces(t *testing.T) {
	model, text := trees(), strings.Repeat("abra", 100_000)
	stream, reader := must(model.Stream()), must(strlearn.OpenSequences(file(t, text)))
	pieces := 0
	for rows, err := reader.NextPiece(background, 1000); err != io.EOF; rows, err = reader.NextPiece(background, 1000) {
		must(0, stream.Feed(must(rows, err)[0].Text))
		pieces++
	}
	if got, want := must(stream.Score(true)), must(model.Score(text)); got != want || pieces < 2 {
		t.Errorf("got %v from %d pieces, want %v", got, pieces, want)
	}
}
