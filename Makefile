PYTHON ?= python3
WORKERS ?= 2
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
COMPILE := uv pip compile pyproject.toml --universal --python-version 3.11 --no-header --quiet

.PHONY: run test install lint lint-js bench lock

# Options go in ARGS: make run ARGS="--port 9000"
run: .venv/.run
	$(BIN)/pension-lab $(ARGS)

test: install
	$(BIN)/python -m compileall -q pension_core components tools
	$(BIN)/python -m pytest --numprocesses $(WORKERS) --dist worksteal $(ARGS)

install: .venv/.test

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Needs Node 18.18 or later.
lint-js: node_modules/.package-lock.json
	npm run --silent lint

bench: install
	$(BIN)/python -m benchmarks.speed $(ARGS)

# Needs uv.
lock:
	$(COMPILE) --output-file requirements.lock
	$(COMPILE) --extra test --constraint requirements.lock --output-file requirements-test.lock

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

.venv/.run: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(None if sys.version_info >= (3, 11) else \
	"Pension Lab needs Python 3.11 or later. Name one: make run PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(PIP) --requirement requirements.lock
	$(PIP) --no-deps --editable .
	touch $@

.venv/.test: .venv/.run requirements-test.lock
	$(PIP) --requirement requirements-test.lock
	touch $@
