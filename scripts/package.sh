#!/bin/sh
# Fills dist/ with the Linux package of bin/gritplan, and the headless program for each system.
set -eu
cd "$(dirname "$0")/.."

root=$PWD
version=$(sed -n 's/^ *Version = "\(.*\)"/\1/p' FyneApp.toml)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir -p dist

linux_package() {
	fyne=$(scripts/tool.sh fyne.io/tools/cmd/fyne v1.7.4)
	# fyne rewrites FyneApp.toml with a new build number, so it gets a copy. It wants to see Go code too.
	mkdir "$stage/assets"
	cp FyneApp.toml main.go "$stage"
	cp assets/icon.png "$stage/assets"
	(cd "$stage" && "$fyne" package --target linux --executable "$root/bin/gritplan" && tar -xJf Gritplan.tar.xz)

	# fyne's own Makefile defines no MIME type, and takes "gritplan %F" for the program's file name.
	package=$stage/gritplan
	cp scripts/linux/* assets/icon.png assets/icon.svg LICENSE "$package"
	archive=dist/gritplan-$version-linux-$(go env GOARCH).tar.xz
	tar -cJf "$archive" --owner=0 --group=0 -C "$stage" gritplan
	echo "$archive"
}

headless() {
	name=gritplan-headless-$version-$1-$2
	mkdir "$stage/$name"
	cp LICENSE "$stage/$name"
	CGO_ENABLED=0 GOOS=$1 GOARCH=$2 go build -tags headless -trimpath -ldflags '-s -w' -o "$stage/$name/" .
	if [ "$1" = windows ]; then
		archive=dist/$name.zip
		(cd "$stage" && zip -qr - "$name") >"$archive"
	else
		archive=dist/$name.tar.gz
		tar -czf "$archive" -C "$stage" "$name"
	fi
	echo "$archive"
}

if [ "$(uname)" = Linux ]; then
	linux_package
else
	echo "The Linux package can only be built on Linux: making the headless programs alone." >&2
fi
for system in ${SYSTEMS-linux/amd64 windows/amd64 darwin/arm64 darwin/amd64}; do
	headless "${system%/*}" "${system#*/}"
done
