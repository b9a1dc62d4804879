"""Writes the parts of the manual that are not written by hand. Usage: build.py PROGRAM"""

import shutil
import sys
import tempfile
from pathlib import Path

import circuit
import notebook
import pages
import reference

DOCS = pages.ROOT / "docs"


def main(program: str) -> None:
    (DOCS / "python-reference.md").write_text(reference.page())
    (DOCS / "tutorial.ipynb").write_text(notebook.from_page((DOCS / "tutorial.md").read_text()))
    circuit.draw().savefig(DOCS / "figures/circuit.png", dpi=100)
    for page in filter(pages.figures_made_by, pages.PAGES):
        with tempfile.TemporaryDirectory() as folder:
            pages.run_examples(page, Path(folder), Path(program).resolve())
            for name in pages.figures_made_by(page):
                print(shutil.copy(Path(folder) / name, DOCS / "figures"))


if __name__ == "__main__":
    main(*sys.argv[1:])
