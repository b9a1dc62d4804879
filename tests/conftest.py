import pytest

from support.program import Program


@pytest.fixture
def qcr(tmp_path, monkeypatch):
    """The program, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    program = Program()
    yield program
    for process in program.started:
        process.kill()
