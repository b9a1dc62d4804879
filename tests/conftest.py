import sys

import pytest

from support.program import Program


@pytest.fixture
def qcr(tmp_path, monkeypatch):
    """The program, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("QCRSIM_PYTHON", sys.executable)
    program = Program()
    yield program
    for process in program.started:
        process.kill()
