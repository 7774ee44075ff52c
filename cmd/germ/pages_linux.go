package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"unsafe"
)

// Faults on small pages take up to half the time of a short run, above all in a virtual machine.
// Many systems give huge pages only on request, and Go's runtime makes none.

const (
	hugePage       = 2 << 20
	adviseCollapse = 25        // MADV_COLLAPSE
	maxHugeHeap    = 800 << 20 // a larger block might be refused on a small machine
)

// advise ignores errors: the advice changes no contents, and an old kernel may refuse it.
func advise(from, size, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, from&^(hugePage-1), size, advice)
}

// heapAddress returns an address in the part of the heap that is in use.
func heapAddress() uintptr { return uintptr(unsafe.Pointer(os.Stdin)) }

// useHugePages asks for them on the heap so far, and on its next firstHugeHeap bytes.
// The runtime must map those first, or the advice would be lost. The stack of a goroutine
// comes from the heap, is not cleared, and is given back with no collection.
func useHugePages() {
	advise(heapAddress(), 2*hugePage, syscall.MADV_HUGEPAGE)
	advise(heapAddress(), hugePage, adviseCollapse)
	if canMap(firstHugeHeap) {
		go func() { advise(growStack(false)-firstHugeHeap-2*hugePage, firstHugeHeap+4*hugePage, syscall.MADV_HUGEPAGE) }()
	}
}

// growStack returns the top of a stack of firstHugeHeap bytes: its frame has room for a large result.
//
//go:noinline
func growStack(never bool) uintptr {
	if never {
		largeResult()
	}
	return uintptr(unsafe.Pointer(&never))
}

var largeResult func() [firstHugeHeap * 3 / 4]byte

// growHugeHeap makes the runtime map more heap, by a block that is never touched and freed at once.
// It may leave the collector off.
func growHugeHeap(size uint64) {
	if !canMap(size) {
		return
	}
	debug.SetGCPercent(-1)
	advise(untouchedBlock(int(size)), uintptr(size), syscall.MADV_HUGEPAGE)
	runtime.GC()
}

func canMap(size uint64) bool {
	return strconv.IntSize == 64 && size <= maxHugeHeap && !isLimited(syscall.RLIMIT_AS) && !isLimited(syscall.RLIMIT_DATA)
}

func isLimited(resource int) bool {
	var limit syscall.Rlimit
	return syscall.Getrlimit(resource, &limit) != nil || limit.Cur < math.MaxInt64
}

// untouchedBlock uses a builder, since make may clear the block, and so touch all of it.
func untouchedBlock(size int) uintptr {
	var block strings.Builder
	block.Grow(size)
	block.WriteByte(0)
	return uintptr(unsafe.Pointer(unsafe.StringData(block.String())))
}
