// Package locale names a language for Fyne where the system's locale is C.UTF-8, as on many servers.
// Fyne otherwise prints an error as it loads, before every command.
//
// Go initialises this package before Fyne's translations because it waits only for os and strings,
// and they also for text/template, whose path sorts later. So it must import nothing more.
package locale

import (
	"os"
	"strings"
)

func init() {
	for _, name := range []string{"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"} {
		if value := os.Getenv(name); value != "" {
			if strings.HasPrefix(value, "C.") {
				_ = os.Setenv("LANGUAGE", "en") // at worst, Fyne prints its error
			}
			return
		}
	}
}
