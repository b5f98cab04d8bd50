PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: run check test kernels test-product test-rest test-browser test-annealers lint bounds benchmark

run: $(VENV)/.run
	$(BIN)/jemput

# For use before each commit. It leaves out the browser, the exports, the streets, fuzzing and the slower searches.
QUICK_TESTS := tests/solver/test_check.py tests/solver/anneal/test_search.py tests/geodata/test_*.py \
	tests/geodata/reading/test_values.py tests/test_released.py \
	$(addprefix tests/jemput/,language planning studies projects workspace api)

check: lint
	$(BIN)/python -m pytest --quiet $(QUICK_TESTS)

# The browser's tests wait for searches by the clock. What runs beside them gets only the time that they leave idle.
NICE := $(if $(filter Windows_NT,$(OS)),,nice -n 19)
ANNEALERS := tests/solver/anneal tests/solver/paper

test: kernels
	$(MAKE) --jobs=2 test-product test-rest
	$(MAKE) --jobs=2 test-browser test-annealers

# Compiled once here, and not by each process of tests.
kernels: $(VENV)/.dev
	$(BIN)/python -c "from solver import anneal; anneal.warm_up()"

test-product: $(VENV)/.dev
	$(BIN)/python -m pytest --quiet tests/jemput

test-rest: $(VENV)/.dev
	$(BIN)/python -m pytest --quiet $(addprefix --ignore=,tests/jemput tests/browser $(ANNEALERS))

test-browser: $(VENV)/.dev
	$(BIN)/python -m pytest tests/browser

test-annealers: $(VENV)/.dev
	$(NICE) $(BIN)/python -m pytest --quiet $(ANNEALERS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bounds: $(VENV)/.dev
	NUMBA_BOUNDSCHECK=1 $(BIN)/python -m pytest --quiet $(ANNEALERS)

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
