package parallel

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Unlimited is the room of a process on which the system sets no limit.
const Unlimited = math.MaxInt64

// Room returns the bytes that the system lets the process use. It looks once, and only on Linux.
func Room() int64 { return room() }

var room = sync.OnceValue(func() int64 {
	if runtime.GOOS != "linux" {
		return Unlimited
	}
	return roomIn(os.DirFS("/"))
})

// DefaultMemory returns the budget, in bytes, of a job that sets none. It leaves half of the room to garbage.
func DefaultMemory() int64 { return min(4<<30, math.MaxInt/2, Room()/2) }

// roomIn returns the least of the limits of ulimit and of the control groups.
func roomIn(root fs.FS) int64 {
	// The runtime has mapped hundreds of MiB at its start, a little more in one run than in another.
	const grain = 16 << 20
	read := func(name ...string) string {
		text, _ := fs.ReadFile(root, path.Join(name...)) // what cannot be read sets no limit
		return string(text)
	}
	least, limits := int64(Unlimited), read("proc/self/limits")
	for resource, used := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if limit, ok := numberAfter(limits, resource); ok {
			kibibytes, _ := numberAfter(read("proc/self/status"), used)
			least = min(least, max(1, (limit-kibibytes<<10)/grain)*grain)
		}
	}
	for line := range strings.Lines(read("proc/self/cgroup")) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, file := "sys/fs/cgroup", "memory.max" // version 2 names no controllers
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		// The limit of a group binds those below it. Version 1 writes no limit as nearly 2^63.
		for dir := path.Join(mount, group); strings.HasPrefix(dir, mount); dir = path.Dir(dir) {
			if limit, ok := numberAfter(read(dir, file), ""); ok && limit < 1<<62 {
				least = min(least, limit)
			}
		}
	}
	return least
}

// numberAfter returns the word that follows a label, if it is a number.
func numberAfter(text, label string) (int64, bool) {
	_, rest, _ := strings.Cut(text, label)
	for word := range strings.FieldsSeq(rest) {
		n, err := strconv.ParseInt(word, 10, 64)
		return n, err == nil
	}
	return 0, false
}
