#!/bin/sh
# Opens the window on the sample or, with no display, plans the sample into out/.
set -eu
cd "$(dirname "$0")/.."

has_display() {
	case $(uname) in
	Darwin | MINGW* | MSYS*) [ -z "${SSH_CONNECTION:-}" ] ;;
	*) [ -n "${DISPLAY:-}" ] ;; # Under Wayland too, the window goes through X.
	esac
}

if has_display; then
	exec bin/gritplan --sample
fi
echo "There is no display, so the sample county will be planned without the window." >&2
bin/gritplan plan --sample --out out
echo
echo "The two plans side by side: $PWD/out/compare.png"
echo "The drivers' sheets:        $PWD/out/sheets.pdf"
