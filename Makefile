PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: run check test test-library test-rest lint bounds benchmark

run: $(VENV)/.run
	$(BIN)/jemput

# For use before each commit. It leaves out the browser, the exports, the streets, fuzzing and the slower searches.
QUICK_TESTS := tests/solver/test_check.py tests/solver/anneal/test_search.py tests/geodata/test_*.py \
	tests/geodata/reading/test_values.py tests/test_released.py \
	$(addprefix tests/jemput/,language planning studies projects workspace api)

check: lint
	$(BIN)/python -m pytest --quiet $(QUICK_TESTS)

# The browser's tests wait for searches by the clock, so they have the machine to themselves.
test: $(VENV)/.dev
	$(MAKE) --jobs=2 test-library test-rest
	$(BIN)/python -m pytest tests/browser

test-library: $(VENV)/.dev
	$(BIN)/python -m pytest --quiet tests/jemput tests/geodata

test-rest: $(VENV)/.dev
	$(BIN)/python -m pytest --quiet $(addprefix --ignore=tests/,jemput geodata browser)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bounds: $(VENV)/.dev
	NUMBA_BOUNDSCHECK=1 $(BIN)/python -m pytest tests/solver/anneal tests/solver/paper

benchmark: $(VENV)/.benchmarks
	$(BIN)/python -m benchmarks $(if $(INSTANCES),--instances "$(INSTANCES)")

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.dev $(VENV)/.benchmarks: $(VENV)/.%: pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
