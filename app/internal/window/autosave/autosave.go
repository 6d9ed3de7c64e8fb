// Package autosave keeps a copy of unsaved work, and finds the copies that a killed Gritplan left.
package autosave

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"

	"gritplan/app/internal/safefile"
	"gritplan/app/internal/study"
)

// Several windows may be open at once. A copy's owner is alive if its process is, and if it has
// touched the copy's note lately, since process numbers are used again.
const (
	heartbeat = 20 * time.Second
	silence   = 3 * heartbeat
)

const noteSuffix = ".json"

// A Copy is one window's unsaved work.
type Copy struct {
	Name string `json:"name"`
	// Path is the study's own file; empty if it has none.
	Path    string    `json:"path"`
	Made    time.Time `json:"made"`
	Process int       `json:"process"`

	stem string
}

// A Keeper keeps the copy for one window. It is safe to share between goroutines.
type Keeper struct {
	folder, stem string
	stop         chan struct{}

	mu     sync.Mutex
	closed bool
}

// New gives a keeper that uses a folder, which it makes when first it needs it.
func New(folder string) *Keeper {
	k := &Keeper{folder: folder, stem: filepath.Join(folder, fmt.Sprintf("%d-%d", time.Now().UnixNano(), os.Getpid())), stop: make(chan struct{})}
	go k.beat()
	return k
}

func (k *Keeper) beat() {
	for {
		select {
		case <-k.stop:
			return
		case now := <-time.After(heartbeat):
			_ = os.Chtimes(k.stem+noteSuffix, now, now) // there is no note while all is saved
		}
	}
}

// Keep replaces the copy.
func (k *Keeper) Keep(s study.Study, path string) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.closed {
		return nil
	}
	if err := os.MkdirAll(k.folder, 0o700); err != nil {
		return err
	}
	note := Copy{Name: s.Name, Path: path, Made: time.Now(), Process: os.Getpid()}
	if err := safefile.Write(k.stem+noteSuffix, func(w io.Writer) error { return json.NewEncoder(w).Encode(note) }); err != nil {
		return err
	}
	return s.Save(k.stem + study.Extension)
}

// Clear removes the copy.
func (k *Keeper) Clear() {
	k.mu.Lock()
	defer k.mu.Unlock()
	Copy{stem: k.stem}.Discard()
}

// Close ends the keeper's work. The copy stays, unless Clear follows.
func (k *Keeper) Close() {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.closed {
		k.closed = true
		close(k.stop)
	}
}

// Orphans lists the copies whose windows are gone, the newest first.
func (k *Keeper) Orphans() (orphans []Copy) {
	entries, _ := os.ReadDir(k.folder) // no folder, no copies
	for _, entry := range entries {
		stem, isStudy := strings.CutSuffix(filepath.Join(k.folder, entry.Name()), study.Extension)
		if !isStudy || stem == k.stem {
			continue
		}
		c := Copy{Name: "a study", stem: stem}
		if data, err := os.ReadFile(stem + noteSuffix); err == nil {
			_ = json.Unmarshal(data, &c) // the work is worth offering even with its note spoilt
		}
		if info, err := os.Stat(stem + noteSuffix); err != nil || time.Since(info.ModTime()) > silence || !alive(c.Process) {
			orphans = append(orphans, c)
		}
	}
	slices.SortFunc(orphans, func(a, b Copy) int { return b.Made.Compare(a.Made) })
	return orphans
}

func alive(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil || pid <= 0 {
		return false
	}
	defer func() { _ = process.Release() }()
	return runtime.GOOS == "windows" || !errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

// Restore reads an orphan, and makes it this window's own copy.
func (k *Keeper) Restore(c Copy) (study.Study, error) {
	s, err := study.Open(c.stem + study.Extension)
	if err == nil && k.Keep(s, c.Path) == nil {
		c.Discard()
	}
	return s, err
}

// Discard removes a copy for good.
func (c Copy) Discard() {
	_ = os.Remove(c.stem + study.Extension)
	_ = os.Remove(c.stem + noteSuffix)
}
