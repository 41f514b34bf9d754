PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet

.PHONY: run test lint format bench demo pins

run: .venv/installed
	$(BIN)/freqtune serve

test: lint
	scripts/install-test-tools.sh
	@# Compile the kernels once, not in every test process at the same time.
	$(BIN)/python -c "from pass_model.warm_up import warm_up; warm_up()"
	$(BIN)/pytest -q -n 2

lint: .venv/dev-installed node_modules/.package-lock.json
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/hadolint Dockerfile
	npx eslint assets benchmarks
	npx prettier --log-level warn --check assets/js assets/css benchmarks/*.js compose.yaml

format: .venv/dev-installed node_modules/.package-lock.json
	$(BIN)/ruff check --fix --exit-zero
	$(BIN)/ruff format
	npx prettier --log-level warn --write assets/js assets/css benchmarks/*.js compose.yaml

bench: .venv/dev-installed
	scripts/install-test-tools.sh
	$(BIN)/python -m benchmarks

demo: .venv/dev-installed
	$(BIN)/python -m scripts.record_demo

COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-annotate \
	--custom-compile-command "make pins" pyproject.toml
pins: .venv/installed
	$(INSTALL) uv
	$(COMPILE) -o requirements.txt
	$(COMPILE) -c requirements.txt --extra cluster -o requirements-cluster.txt
	$(COMPILE) -c requirements-cluster.txt --extra cluster --group dev -o requirements-dev.txt

.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and \
		'Python 3.11 or later is needed. Name one with: make PYTHON=python3.12')"
	$(PYTHON) -m venv .venv
	$(INSTALL) -r requirements.txt
	$(INSTALL) --no-deps --editable .
	@touch $@

.venv/dev-installed: .venv/installed requirements-dev.txt
	$(INSTALL) -r requirements-dev.txt
	@touch $@

node_modules/.package-lock.json: package-lock.json | .venv/dev-installed
	scripts/install-test-tools.sh
	npm ci --silent
