package main

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"gritplan/solver/carp"
)

// newport gives the Newport planning case, in decimetres and grams, and its test nights. Another
// program states it, as the solver knows no road files.
func (l *lab) newport(ctx context.Context) (problem *carp.Problem, tests []carp.Night, err error) {
	cmd := exec.CommandContext(ctx, "go", "run", "gritplan/app/internal/bench/newport", filepath.Join(l.shared, "data", "newport"))
	cmd.Stderr = os.Stderr
	stated, err := cmd.Output()
	if err != nil {
		return nil, nil, fmt.Errorf("stating the Newport case: %w", err)
	}
	in := gob.NewDecoder(bytes.NewReader(stated))
	err = errors.Join(in.Decode(&problem), in.Decode(&tests))
	return problem, tests, err
}
