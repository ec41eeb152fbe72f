PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: drill test test-slow test-postgresql lint bench rehearse

drill: .venv/has-bot
	$(BIN)/neoc-bot drill $(ARGS)

test: .venv/has-tools
	$(BIN)/pytest --numprocesses 3 --dist worksteal -m "not slow" $(ARGS)

test-slow: .venv/has-tools
	$(BIN)/pytest --numprocesses 2 --dist worksteal -m slow $(ARGS)

test-postgresql: .venv/has-tools
	$(BIN)/pytest --numprocesses 2 --dist worksteal --engine postgresql tests/conversations $(ARGS)

lint: .venv/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

bench: .venv/has-tools
	@$(BIN)/python -m benchmarks $(ARGS)

rehearse: .venv/has-tools
	@$(BIN)/python -m rehearsal $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("neoc-bot needs Python 3.11 or later: name one, as in make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/has-bot: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

.venv/has-tools: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/has-bot
