PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint chromium animation benchmarks fuzz

run: $(VENV)/installed
	$(BIN)/decomp app $(ARGS)

test: lint chromium
	$(BIN)/pytest --numprocesses=2 --dist=worksteal

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

chromium: $(VENV)/installed-dev
	$(BIN)/python -m tests.browser.chromium

animation: chromium
	$(BIN)/python -m tests.browser.animation docs/player.gif

benchmarks: chromium
	$(BIN)/python -m benchmarks

fuzz: $(VENV)/installed-dev
	$(BIN)/python -m pip install --quiet "atheris>=3.1,<4"
	$(BIN)/python -m tests.fuzz -max_total_time=600

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/installed-dev: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $(VENV)/installed $@
