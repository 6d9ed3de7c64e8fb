#!/bin/sh
# Installs or removes the program with its icon, desktop entry, MIME type and shell completion.
# It serves both a clone and the Linux package. DESTDIR stages the files for a distribution's packager.
#
# Usage: install.sh install PREFIX PROGRAM ICON_FOLDER
#        install.sh uninstall PREFIX
set -eu

id=org.gritplan.Gritplan
here=$(dirname "$0")
# A desktop entry needs an absolute path, and not every shell expands the tilde in PREFIX=~/x.
case $2 in
/*) prefix=$2 ;;
\~ | \~/*) prefix=$HOME${2#\~} ;;
*) prefix=$PWD/$2 ;;
esac
share=${DESTDIR:-}$prefix/share

program=${DESTDIR:-}$prefix/bin/gritplan
png=$share/icons/hicolor/512x512/apps/$id.png
svg=$share/icons/hicolor/scalable/apps/$id.svg
entry=$share/applications/$id.desktop
mime=$share/mime/packages/$id.xml
bash=$share/bash-completion/completions/gritplan
zsh=$share/zsh/site-functions/_gritplan
fish=$share/fish/vendor_completions.d/gritplan.fish
each_file() { "$@" "$program" "$png" "$svg" "$entry" "$mime" "$bash" "$zsh" "$fish"; }

make_folders() {
	for file; do
		folder=$(dirname "$file")
		if ! mkdir -p "$folder" 2>/dev/null || [ ! -w "$folder" ]; then
			echo "$folder cannot be written. Use sudo, or choose another place with PREFIX=FOLDER." >&2
			exit 1
		fi
	done
}

# The entry gives the whole path, since a desktop's PATH often lacks ~/.local/bin. Its format
# escapes special characters once for the quotes and once more for the string.
desktop_entry() {
	grep -v '^Exec=' "$here/$id.desktop"
	printf 'Exec="%s/bin/gritplan" %%f\n' "$(printf %s "$prefix" | sed -e 's/["`$\\]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')"
}

# A machine with no desktop has none of these programs, and no need of them.
tell_desktop() {
	[ -z "${DESTDIR:-}" ] || return 0
	update-mime-database "$share/mime" >/dev/null 2>&1 || true
	update-desktop-database "$share/applications" >/dev/null 2>&1 || true
	touch -c "$share/icons/hicolor"
}

umask 022
if [ "$1" = uninstall ]; then
	each_file rm -f
	tell_desktop
	echo "Removed Gritplan from $prefix. Your studies are untouched."
	exit
fi

each_file make_folders
install -m 755 "$3" "$program"
install -m 644 "$4/icon.png" "$png"
install -m 644 "$4/icon.svg" "$svg"
install -m 644 "$here/$id.xml" "$mime"
desktop_entry >"$entry"
"$3" completion bash >"$bash"
"$3" completion zsh >"$zsh"
"$3" completion fish >"$fish"
tell_desktop
echo "Installed $program"
case :$PATH: in
*:"$prefix/bin":*) ;;
*) echo "To run it by name, add $prefix/bin to PATH." ;;
esac
