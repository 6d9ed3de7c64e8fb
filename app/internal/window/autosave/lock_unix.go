//go:build unix

package autosave

import (
	"errors"
	"os"
	"syscall"
)

// hold takes the lock. On a disk that has no locks, a live window's work is merely offered to another.
func hold(lock *os.File) { _ = syscall.Flock(int(lock.Fd()), syscall.LOCK_EX) }

func held(path string) bool {
	lock, err := os.Open(path)
	if err != nil {
		return false
	}
	defer lock.Close()
	return errors.Is(syscall.Flock(int(lock.Fd()), syscall.LOCK_SH|syscall.LOCK_NB), syscall.EWOULDBLOCK)
}
