# Each target sets up what it needs in .venv. It needs only Python 3.11 or later.

PYTHON ?= $(shell for python in python3 python3.15 python3.14 python3.13 python3.12 python3.11; do \
	$$python -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null \
	&& echo $$python && break; done)
BIN := .venv/bin
OLDEST := .venv/oldest
PYTEST := pytest --numprocesses auto --dist worksteal

.PHONY: demo test test-oldest lint bench

demo: .venv/installed
	$(BIN)/examsmith demo

test: .venv/installed-dev
	$(BIN)/$(PYTEST)

test-oldest: $(OLDEST)/installed
	$(OLDEST)/bin/$(PYTEST)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks.speed

$(BIN)/python:
	@test -n "$(PYTHON)" || { echo "Examsmith needs Python 3.11 or later. Install it first."; exit 1; }
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

# The oldest versions that pyproject.toml allows, and the newest test tools that suit them.
$(OLDEST)/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv venv --quiet --clear --python 3.11 $(OLDEST)
	$(BIN)/uv pip compile --quiet --python $(OLDEST) --resolution lowest-direct --extra all \
		pyproject.toml > $(OLDEST)/floors.txt
	$(BIN)/uv pip install --quiet --python $(OLDEST) -c $(OLDEST)/floors.txt --editable '.[dev]'
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
