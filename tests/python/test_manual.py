"""The manual says what the product does."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from support.program import PROGRAM, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "sh") or blocks(p, "python")],
                         ids=lambda page: page.stem)
def test_the_commands_of_a_page_run(qcr, page):
    """Blocks marked sh and python are run. Those marked console build, install or take long."""
    Path("build").symlink_to(Path(PROGRAM).parent)
    Path("scenarios").symlink_to(ROOT / "scenarios")
    Path("analysis").symlink_to(ROOT / "analysis")
    Path("docs").mkdir()
    path = f"{Path(PROGRAM).parent}:{Path(sys.executable).parent}:{os.environ['PATH']}"
    for language, command in ("sh", ["sh", "-ec"]), ("python", [sys.executable, "-c"]):
        done = subprocess.run([*command, "\n".join(blocks(page, language))], capture_output=True,
                              text=True, env={**os.environ, "PATH": path, "MPLBACKEND": "agg"})
        assert done.returncode == 0, done.stderr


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
    reference = (ROOT / "docs/scenarios.md").read_text()
    keys = re.findall(r"\{KEY\((\w+)\.(\w+)\)", (ROOT / "src/scenario/keys.c").read_text())
    assert len(keys) > 50
    for section, key in keys:
        assert f"`{key}`" in reference.split(f"### `{section}`")[1].split("\n### ")[0], key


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
