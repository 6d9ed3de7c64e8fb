//go:build headless

package app

import "errors"

func openWindow(string, bool) error {
	return errors.New("this build of Gritplan has no window. See gritplan --help for its commands")
}
