PREFIX ?= $(HOME)/.local

.PHONY: build headless run test race lint bench bench-papers package install uninstall clean

# bin/gritplan, with the window.
build:
	@scripts/need.sh go window
	go build -o bin/gritplan .

# bin/gritplan, with the command line only: needs no C compiler and no OpenGL.
headless:
	@scripts/need.sh go
	go build -tags headless -o bin/gritplan .

run: build
	@scripts/run.sh

# Vetting is left to lint: go test would analyse every library again for its shorter list of checks.
test:
	@scripts/need.sh go window tests
	go test -vet=off ./...

# Apart from test, because the race detector compiles every library a second time.
race:
	@scripts/need.sh go window tests
	go test -race -timeout 30m ./...

lint:
	@scripts/need.sh go window
	@scripts/lint.sh

bench: build
	go run ./internal/bench/solver

# Name some with, for example, EXPERIMENTS=worst-case.
bench-papers:
	@scripts/need.sh go
	go run ./solver/internal/papers $(EXPERIMENTS)

package: build
	@scripts/need.sh archives
	@scripts/package.sh

install: build
	@scripts/linux/install.sh install "$(PREFIX)" bin/gritplan assets

uninstall:
	@scripts/linux/install.sh uninstall "$(PREFIX)"

# Leaves out/, which may hold a study.
clean:
	rm -rf bin dist
