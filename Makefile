# Each target does its own set-up. It needs Python 3.11 or newer: name another with PYTHON=python3.13.
PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile
CORE := $(addprefix tests/,units physics radios rules device site_map calculators documents)
NPM := $(BIN)/python -m tools.npm

.PHONY: serve quick test lint format bench mutate site browsers clean

serve: .venv/site
	$(BIN)/rfexposure serve --port $(PORT) --open

quick: .venv/quick
	$(BIN)/pytest --numprocesses 2 $(CORE) $(ARGS)

test: browsers node_modules/ready
	$(BIN)/pytest --numprocesses 2 --dist worksteal $(ARGS)

lint: node_modules/ready
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(NPM) run --silent lint
	$(BIN)/actionlint .github/workflows/*.yml

format: node_modules/ready
	$(BIN)/ruff check --fix-only
	$(BIN)/ruff format
	$(NPM) run --silent format

bench: browsers
	$(BIN)/python -m bench $(ARGS)

mutate: .venv/ready
	$(BIN)/python -m tools.mutate $(ARGS)

site: .venv/site
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --strict

browsers: .venv/ready
	$(BIN)/python -m tools.browsers

clean:
	rm -rf .venv node_modules site

# One environment, filled as far as the target needs. requirements.txt pins every version.
.venv/base: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed. Set PYTHON to one.")'
	$(PYTHON) -m venv .venv
	$(PIP) --constraint requirements.txt hatchling editables
	touch $@

.venv/site: .venv/base
	$(PIP) --constraint requirements.txt --no-build-isolation --editable '.[site]'
	touch $@

.venv/quick: .venv/base
	$(PIP) --constraint requirements.txt --no-build-isolation --editable . pytest pytest-xdist python-docx markdown
	touch $@

.venv/ready: .venv/base
	$(PIP) --requirement requirements.txt
	$(PIP) --no-deps --no-build-isolation --editable .
	touch $@ .venv/site .venv/quick

node_modules/ready: package.json package-lock.json .venv/ready
	$(NPM) ci --no-audit --no-fund
	touch $@
