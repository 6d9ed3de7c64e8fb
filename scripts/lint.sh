#!/bin/sh
# Runs gofmt, go vet and golangci-lint on all the code and its tests, with and without the window.
set -eu
cd "$(dirname "$0")/.."

version=2.15.0
linter=golangci-lint
if [ "$($linter version --short 2>/dev/null | tr -d v)" != $version ]; then
	linter=$(scripts/tool.sh github.com/golangci/golangci-lint/v2/cmd/golangci-lint v$version)
fi

unformatted=$("$(go env GOROOT)/bin/gofmt" -l .)
if [ -n "$unformatted" ]; then
	printf 'These files need gofmt -w:\n%s\n' "$unformatted" >&2
	exit 1
fi

# The tag changes only the packages that mention it, so the second round comes mostly from the caches.
# golangci-lint would void its own cache if it were given the tag as --build-tags.
set -x
go vet ./...
go vet -tags headless ./...
"$linter" run --allow-parallel-runners ./...
GOFLAGS="$(go env GOFLAGS) -tags=headless" "$linter" run --allow-parallel-runners ./...
