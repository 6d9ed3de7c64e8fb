package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"gritplan/solver"
)

// isBenchmark tells a research instance from a study, for the commands that take either.
func isBenchmark(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".dat" || extension == ".txt"
}

func readInstance(path string) (*solver.Instance, error) {
	file, err := openBenchmark(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return solver.ReadCARPLIB(file, path)
}

func openBenchmark(path string) (*os.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%w. Check the name and the folder", err)
	}
	return file, nil
}
