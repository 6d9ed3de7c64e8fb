#!/bin/sh
# Prints the path of a Go program at a fixed version, building it into the user's cache the first time.
#
# Usage: scripts/tool.sh PACKAGE VERSION
set -eu

name=${1##*/}
folder=${XDG_CACHE_HOME:-$HOME/.cache}/gritplan-build/$name-$2
if [ ! -x "$folder/$name" ]; then
	echo "Building $name $2 into $folder" >&2
	GOBIN=$folder go install "$1@$2" >&2
fi
echo "$folder/$name"
