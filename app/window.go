//go:build !headless

package app

import "gritplan/app/internal/window"

func openWindow(path string, sample bool) error { return window.Run(path, sample) }
