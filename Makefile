DOTNET ?= dotnet
DOTNET_ROOT ?= $(dir $(realpath $(shell command -v $(DOTNET))))
export DOTNET_ROOT
export DOTNET_NOLOGO = 1
export DOTNET_CLI_TELEMETRY_OPTOUT = 1

QUIET = --configuration Release --verbosity quiet --tl:off -clp:NoSummary

# The executables. Every build and every package publishes them side by side, into one folder.
PROGRAMS = runtime/Cli runtime/Serve

PREFIX ?= /usr/local

.PHONY: build install package package-check run dashboard test lint format grammar bench clean

build:
	for program in $(PROGRAMS); do $(DOTNET) publish $$program $(QUIET) --output bin || exit; done

# SUDO=sudo copies as root, while the build stays yours.
install: build
	$(SUDO) packaging/install bin "$(PREFIX)" "$(DESTDIR)"

# `make package ONLY=amd64` builds one of tool, amd64 and arm64.
package:
	DOTNET="$(DOTNET)" QUIET="$(QUIET)" ONLY="$(ONLY)" packaging/build $(PROGRAMS)

package-check: package
	DOTNET="$(DOTNET)" packaging/check

run: build
	bin/takt run projects/pick-and-place --sim --until Main.finished --for 2m --trace artifacts/demo.svg \
	  --print Main.phase --print Main.partsPlaced
	@echo "The moves are drawn in artifacts/demo.svg."
	@echo "To watch the machine in a browser and jog its axes, run 'make dashboard'."

# `make dashboard LISTEN=127.0.0.1:9000` serves on another port.
dashboard: build
	@packaging/dashboard projects/pick-and-place $(LISTEN)

test: build
	$(DOTNET) build Takt.slnx $(QUIET)
	tests/run

# `make bench ONLY=simulation` runs one benchmark.
bench: build
	$(DOTNET) build tests/Benchmarks $(QUIET)
	artifacts/bin/Takt.Benchmarks/release/Takt.Benchmarks $(ONLY)

lint:
	$(DOTNET) build Takt.slnx $(QUIET) -p:Lint=true --no-incremental
	$(DOTNET) format Takt.slnx --verify-no-changes --no-restore

format:
	$(DOTNET) format Takt.slnx

grammar:
	compiler/Syntax/Grammar/generate

clean:
	rm -rf artifacts bin
