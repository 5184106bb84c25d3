DOTNET ?= dotnet
DOTNET_ROOT ?= $(dir $(realpath $(shell command -v $(DOTNET))))
export DOTNET_ROOT
export DOTNET_NOLOGO = 1
export DOTNET_CLI_TELEMETRY_OPTOUT = 1

QUIET = --configuration Release --verbosity quiet --tl:off -clp:NoSummary

.PHONY: build run test lint format grammar bench clean

build:
	$(DOTNET) publish runtime/Cli $(QUIET) --output bin

run: build
	bin/takt run projects/pick-and-place --sim --until Main.finished --for 2m --trace artifacts/demo.svg \
	  --print Main.phase --print Main.partsPlaced
	@echo "The moves are drawn in artifacts/demo.svg."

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
