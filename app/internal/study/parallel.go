package study

import (
	"cmp"
	"runtime"

	"golang.org/x/sync/errgroup"
)

func cores(threads int) int { return cmp.Or(threads, runtime.GOMAXPROCS(0)) }

func inParallel(count, threads int, do func(i int)) {
	var group errgroup.Group
	group.SetLimit(cores(threads))
	for i := range count {
		group.Go(func() error {
			do(i)
			return nil
		})
	}
	_ = group.Wait()
}
