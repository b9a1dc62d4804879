"""The manual says what the product does."""
import re
import subprocess
from pathlib import Path

import pytest

import notebook
import reference
from pages import PAGES, blocks, figures_made_by, run_examples
from support.program import PROGRAM, ROOT

TUTORIAL = ROOT / "docs/tutorial.md"


@pytest.mark.parametrize("page", [page for page in PAGES if page != TUTORIAL
                                  and blocks(page, "sh") + blocks(page, "python")],
                         ids=lambda page: page.stem)
def test_the_examples_of_a_page_run_and_make_its_figures(tmp_path, page):
    run_examples(page, tmp_path, Path(PROGRAM))
    assert all((tmp_path / name).exists() for name in figures_made_by(page))


def test_the_notebook_runs_without_a_warning(qcr, monkeypatch):
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
    monkeypatch.delenv("MPLBACKEND", raising=False)
    book = nbformat.read(TUTORIAL.with_suffix(".ipynb"), 4)
    nbformat.validate(book)
    cells = nbclient.execute(book).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert sum("image/png" in output.get("data", {}) for output in outputs) \
        == len(figures_made_by(TUTORIAL))


def test_what_make_manual_writes_is_up_to_date():
    assert TUTORIAL.with_suffix(".ipynb").read_text() == notebook.from_page(TUTORIAL.read_text())
    assert (ROOT / "docs/python-reference.md").read_text() == reference.page()


def test_the_readme_traces_a_reset_after_the_demo_has_stored_a_run(qcr):
    Path("build").symlink_to(Path(PROGRAM).parent)
    Path("scenarios").symlink_to(ROOT / "scenarios")
    demo = "build/qcrsim run scenarios/maser.yaml --quiet\n"
    commands = demo + blocks(ROOT / "README.md", "sh")[0]
    done = subprocess.run(["sh", "-ec", commands], capture_output=True, text=True, check=True)
    assert re.search(r"^44\.0+ +end ", done.stdout.replace("\n ", "\n"), re.M)


def test_the_make_targets_and_links_exist():
    targets = subprocess.run(["make", "help"], cwd=ROOT, capture_output=True, text=True).stdout
    for page in PAGES:
        text = page.read_text()
        for target in re.findall(r"(?:`|^\$ )make ([a-z0-9-]+)", text, re.M):
            assert f"make {target} " in targets, (page, target)
        for link in re.findall(r"\]\(([^)#:]+)[)#]", text):
            assert (page.parent / link).exists(), (page, link)


def test_every_key_is_in_the_reference():
    page = (ROOT / "docs/scenarios.md").read_text()
    keys = re.findall(r"\{KEY\((\w+)\.(\w+)\)", (ROOT / "src/scenario/keys.c").read_text())
    assert len(keys) > 50
    for section, key in keys:
        assert f"`{key}`" in page.split(f"### `{section}`")[1].split("\n### ")[0], key


def test_generic_folders_read_no_level_or_charge():
    physical = re.compile(r"level|charge|photon|junction|tunnel|qubit", re.I)
    for folder in ("network", "linalg", "stats", "engine", "master"):
        for path in (ROOT / "src" / folder).iterdir():
            code = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)
            assert not physical.search(code), path
            # The reader of a user's table alone writes a coordinate, and nothing here reads one.
            assert path.name in ("listed.c", "space.h") or not re.search(
                r"states?\b[^;,()]*(\.|->)at\[|qcr_coordinate\(", code), path


def test_no_folder_has_more_than_a_sixth_of_the_source():
    lines = {folder.name: sum(path.read_text().count("\n") for path in folder.iterdir())
             for folder in (ROOT / "src").iterdir()}
    assert max(lines.values()) <= sum(lines.values()) / 6, lines


def test_includes_run_one_way():
    order = re.findall(r"^\| `src/(\w+)`", (ROOT / "docs/architecture.md").read_text(), re.M)
    assert sorted(order) == sorted(folder.name for folder in (ROOT / "src").iterdir())
    for path in (ROOT / "src").glob("*/*.[ch]"):
        own = path.parent.name
        allowed = {"cli"} if own == "cli" else set(order[:order.index(own) + 1])
        assert set(re.findall(r'#include "(\w+)/', path.read_text())) <= allowed | {"qcrsim"}, path
