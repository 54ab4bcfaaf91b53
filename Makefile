PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run quick test lint lint-js bytecode chromium webkit animation benchmarks fuzz mutants

run: $(VENV)/installed
	$(BIN)/decomp app $(ARGS)

quick: lint bytecode
	$(BIN)/pytest --numprocesses=2 --dist=worksteal --ignore=tests/browser

test: lint bytecode chromium webkit
	$(BIN)/pytest --numprocesses=2 --dist=worksteal

lint: $(VENV)/installed-dev lint-js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-js: node_modules/installed
	npm run --silent lint

# Under PYTHONDONTWRITEBYTECODE, each server, worker and command that a test starts would compile the package anew.
bytecode: $(BIN)/python
	$(BIN)/python -m compileall -q decomp

chromium: $(VENV)/installed-dev
	$(BIN)/python -m tests.browser.chromium

webkit: $(VENV)/installed-dev
	$(BIN)/python -m tests.browser.engines.webkit

animation: chromium
	$(BIN)/python -m tests.browser.animation docs/player.gif

benchmarks: chromium
	$(BIN)/python -m benchmarks

# atheris has no build for Python 3.15 yet.
fuzz:
	python3.14 -m venv $(VENV)/fuzz
	$(VENV)/fuzz/bin/python -m pip install --quiet --requirement requirements.txt "atheris>=3.1,<4"
	$(VENV)/fuzz/bin/python -m tests.fuzz -max_total_time=600

mutants: $(VENV)/installed-dev
	$(BIN)/python -m pip install --quiet "mutmut>=3.10,<3.11"
	PYTHONHASHSEED=0 $(BIN)/python -m tests.mutants $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $(VENV)/installed $@

node_modules/installed: package.json package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
	touch $@
