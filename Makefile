PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint

demo: .venv/demo.installed
	$(BIN)/mkdocs build --strict -f example-site/mkdocs.yml
	@echo "To browse example-site/site, run: $(BIN)/mkdocs serve -f example-site/mkdocs.yml"

# Under PYTHONDONTWRITEBYTECODE, each subprocess would compile the sources if compileall had not.
test: .venv/test.installed
	$(BIN)/python -m compileall -q semcloud_core mkdocs_semcloud
	$(BIN)/pytest --numprocesses auto --dist worksteal

lint: .venv/test.installed .venv/lint.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/%.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
