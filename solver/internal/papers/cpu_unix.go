//go:build unix

package main

import (
	"syscall"
	"time"
)

// cpuTime is the processor time that the program has used, which other programs do not disturb.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only on a bad argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
