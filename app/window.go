//go:build !headless

package app

import "errors"

func openWindow(string, bool) error { return errors.New("the window cannot be opened") }
