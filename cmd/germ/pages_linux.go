package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"unsafe"
)

// Faults on small pages take up to half the time of a short run, above all in a virtual machine.
// Many systems give huge pages only on request, and Go's runtime makes none.

const (
	hugePage       = 2 << 20
	adviseCollapse = 25 // MADV_COLLAPSE
	hugeHeap       = 192 << 20
)

// advise ignores errors: the advice changes no contents, and an old kernel may refuse it.
func advise(from, size, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, from&^(hugePage-1), size, advice)
}

// heapAddress returns an address in the part of the heap that is in use.
func heapAddress() uintptr { return uintptr(unsafe.Pointer(os.Stdin)) }

// useHugePages asks for them on the few MiB that the runtime has mapped so far.
func useHugePages() {
	advise(heapAddress(), 3*hugePage, syscall.MADV_HUGEPAGE)
	advise(heapAddress(), hugePage, adviseCollapse)
}

// growHugeHeap makes the runtime map more heap, by a block that is never touched and freed at once.
// Advice given before that would be lost. It leaves the collector off.
func growHugeHeap() {
	debug.SetGCPercent(-1)
	advise(untouchedBlock(), hugeHeap, syscall.MADV_HUGEPAGE)
	runtime.GC()
}

// untouchedBlock uses a builder, since make may clear the block, and so touch all of it.
func untouchedBlock() uintptr {
	var block strings.Builder
	block.Grow(hugeHeap)
	block.WriteByte(0)
	return uintptr(unsafe.Pointer(unsafe.StringData(block.String())))
}
