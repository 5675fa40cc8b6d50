// Package strlearn learns small, readable models from strings, through libstrlearn.
//
// Fill a [Corpus], [Train] a [PST], [Rules], [Paradigms], [Fuzzy] or [Index] on it, and ask that.
// Every type is safe across goroutines. Close frees the library's memory at once, and otherwise
// the garbage collector does in time. Strings may hold any bytes that the model's unit allows.
//
// If pkg-config does not find strlearn, run "meson setup build && meson install -C build" in
// strlearn's source, and name the folder of strlearn.pc in PKG_CONFIG_PATH.
package strlearn

// #cgo pkg-config: strlearn
// #include "bridge.h"
import "C"

// LibraryVersion is the version of the running libstrlearn, such as "1.0.0".
func LibraryVersion() string { return C.GoString(C.stl_version()) }
