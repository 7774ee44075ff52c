package main

import (
	"math"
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
	ownSpan        = 40 << 10  // a block of this size is put above all that is in use
)

// advise ignores errors: the advice changes no contents, and an old kernel may refuse it.
func advise(from, size, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, from&^(hugePage-1), size, advice)
}

// useHugePages asks for them on the few MiB that the runtime has mapped so far.
func useHugePages() {
	next := untouchedBlock(ownSpan) + ownSpan
	advise(next, 2*hugePage, syscall.MADV_HUGEPAGE)
	advise(next, hugePage, adviseCollapse)
}

// mapHugeHeap asks for them on the next firstHugeHeap bytes. The runtime must map those first, or the
// advice would be lost. A goroutine's stack comes from the heap, is not cleared, and is freed with no collection.
func mapHugeHeap() {
	if canMap(firstHugeHeap) {
		go func() {
			advise(growStack[[firstHugeHeap * 3 / 4]byte](nil)-firstHugeHeap-2*hugePage, firstHugeHeap+4*hugePage, syscall.MADV_HUGEPAGE)
		}()
	}
}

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
