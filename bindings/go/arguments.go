package strlearn

// #include "bridge.h"
import "C"

import (
	"strings"
	"unsafe"
)

func data(text string) *C.char { return (*C.char)(unsafe.Pointer(unsafe.StringData(text))) }

func size(text string) C.size_t { return C.size_t(len(text)) }

// terminated needs checkNames first. The library keeps no pointer, so the copy can be Go's.
func terminated(text string) *C.char { return data(text + "\x00") }

func optional(text string) *C.char {
	if text == "" {
		return nil
	}
	return terminated(text)
}

func flag(on bool) C.int32_t {
	if on {
		return 1
	}
	return 0
}

func checkNames(names ...string) error {
	for _, name := range names {
		if strings.Contains(name, "\x00") {
			return failure(ErrArgument, "%q holds NUL, which a name, label, path or option may not", name)
		}
	}
	return nil
}

func checkCounts(counts ...int) error {
	for _, count := range counts {
		if count < 0 {
			return failure(ErrArgument, "the count %d is negative", count)
		}
	}
	return nil
}

// A batch is texts as one buffer and offsets.
type batch struct {
	bytes   []byte
	offsets []C.uint64_t
}

func (b *batch) pack(texts []string) (*C.char, *C.uint64_t, C.size_t) {
	bytes, offsets := b.bytes[:0], append(b.offsets[:0], 0)
	for _, text := range texts {
		bytes = append(bytes, text...)
		offsets = append(offsets, C.uint64_t(len(bytes)))
	}
	b.bytes, b.offsets = bytes, offsets
	return (*C.char)(unsafe.Pointer(unsafe.SliceData(bytes))), &offsets[0], C.size_t(len(texts))
}
