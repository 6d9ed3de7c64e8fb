//go:build !headless

package app

import (
	_ "gritplan/app/internal/locale" // must load before Fyne does
	"gritplan/app/internal/window"
)

func openWindow(path string, sample bool) error { return window.Run(path, sample) }
