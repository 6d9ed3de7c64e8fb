package autosave

import (
	"errors"
	"os"
)

// hold has nothing to do: Windows will not remove a file that is open.
func hold(*os.File) {}

func held(path string) bool {
	err := os.Remove(path)
	return err != nil && !errors.Is(err, os.ErrNotExist)
}
