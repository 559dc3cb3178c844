"""The manual's commands and code run, page by page, and its generated pages are current."""

import json
import re
import shlex
import sys
import tomllib
from importlib import import_module
from pathlib import Path

import jsonschema
import pytest

import optimizer
from docs.generate import GENERATED, ROOT
from optimizer import cli, load_study
from problems.examples import bundled_studies
from problems.writing import study_text

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: (\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)
# Setting up is tried by the check of the wheel.
SETUP = ("make ", "python3 -m venv", "pip ", "pytest", "python ")


def run_command(line, monkeypatch):
    words = shlex.split(line, comments=True)
    assert words[0] == "wakefront", line
    monkeypatch.setattr(sys, "argv", words)
    with pytest.raises(SystemExit) as stopped:
        cli.main()
    assert not stopped.value.code, line


@pytest.mark.filterwarnings("ignore::problems.errors.InputWarning")
@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text("utf-8"))], ids=lambda p: p.name
)
def test_the_examples_of_a_page_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, file_name, code in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "toml":
            assert tomllib.loads(code)
            file_name = (re.match(r"# (\S+\.toml)\n", code) or [None, ""])[1]
        if file_name:
            Path(file_name).parent.mkdir(exist_ok=True)
            Path(file_name).write_text(code, encoding="utf-8")
        elif language == "python":
            exec(compile(code, page.name, "exec"), names)
        elif language == "sh":
            for line in code.replace("\\\n", " ").splitlines():
                if line.strip() and not line.startswith(("#", *SETUP)):
                    run_command(line, monkeypatch)


@pytest.mark.parametrize("path", GENERATED)
def test_a_generated_file_is_current(path):
    is_current = (ROOT / path).read_text(encoding="utf-8") == GENERATED[path]()
    assert is_current, "run: python -m docs.generate"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page_and_the_api_page_every_name():
    readme, api = (path.read_text(encoding="utf-8") for path in (PAGES[0], ROOT / "docs/python.md"))
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
    assert [name for name in optimizer.__all__ if f"`{name}" not in api] == []


def test_the_listed_model_functions_exist():
    rows = re.findall(
        r"^\| `(evaluators\S+)` \| (.*) \|",
        (ROOT / "docs/python.md").read_text("utf-8"),
        re.MULTILINE,
    )
    assert rows
    for module, names in rows:
        assert all(
            callable(getattr(import_module(module), name)) for name in re.findall(r"`(\w+)`", names)
        )


def test_the_schema_takes_every_bundled_study_and_refuses_a_slip(wakefront):
    validator = jsonschema.Draft202012Validator(json.loads(wakefront("schema").stdout))
    for name, path in bundled_studies().items():
        validator.validate(tomllib.loads(path.read_text(encoding="utf-8")))
        validator.validate(tomllib.loads(study_text(load_study(name), resolve_defaults=True)[0]))
    assert not validator.is_valid({"service": {"sped_kn": 10}})
    assert not validator.is_valid({"service": {"speed_kn": -1}})
