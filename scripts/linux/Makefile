# The Makefile inside the Linux package.
PREFIX ?= $(HOME)/.local

.PHONY: help install uninstall

help:
	@echo "make install                          installs Gritplan for you, in ~/.local"
	@echo "sudo make install PREFIX=/usr/local   installs it for everyone"
	@echo "make uninstall                        removes it (give the same PREFIX)"

install:
	@./install.sh install "$(PREFIX)" $(wildcard usr/bin/gritplan usr/local/bin/gritplan) .

uninstall:
	@./install.sh uninstall "$(PREFIX)"
