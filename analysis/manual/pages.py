"""The pages of the manual, and running their examples.

Blocks marked sh and python are run. Those marked console build, install or take long.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page: Path, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


def figures_made_by(page: Path) -> list[str]:
    """The names of the figures that it shows and that its own examples save."""
    examples = "".join(blocks(page, "sh") + blocks(page, "python"))
    return [name for name in re.findall(r"figures/([\w-]+\.png)\)", page.read_text())
            if name in examples]


def run_examples(page: Path, folder: Path, program: Path) -> None:
    """Runs them in an empty folder, which is made to look like the project's."""
    (folder / "build").symlink_to(program.parent)
    (folder / "scenarios").symlink_to(ROOT / "scenarios")
    environment = {**os.environ, "PATH": f"{program.parent}:{os.environ['PATH']}",
                   "QCRSIM_PYTHON": sys.executable, "MPLBACKEND": "agg"}
    for language, command in ("sh", ["sh", "-ec"]), ("python", [sys.executable, "-c"]):
        subprocess.run([*command, "\n".join(blocks(page, language))], cwd=folder, env=environment,
                       stdout=subprocess.DEVNULL, check=True)
