"""Scenarios and tables as people save them give the clean file's result."""
import codecs
from pathlib import Path

import pytest

from support.program import ROOT, bits

SCENARIO = (ROOT / "scenarios/reset-waveform.yaml").read_text().replace("ueV", "µeV")
TABLE = "time (ns),bias (µV)\n0,0\n0.5,180.5\n"

FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big end": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16, no mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252 and CRLF": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "no final newline": lambda text: text.rstrip().encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "Greek mu": lambda text: text.replace("µ", "\u03bc").encode(),
    "letter case": lambda text: text.replace("kind: island", "Kind: ISLAND")
    .replace("circuit", "CIRCUIT").replace("time", "Time").encode(),
}


def solve(qcr, form, **options):
    Path("s.yaml").write_bytes(form(SCENARIO))
    Path("pulse.csv").write_bytes(form(TABLE))
    return bits(qcr.json("solve", "s.yaml", "--set", "run.points=2", "--set", "run.duration=1 ns",
                         **options))


@pytest.mark.parametrize("form", FORMS)
def test_the_form_of_a_file_changes_nothing(qcr, form):
    assert solve(qcr, FORMS[form]) == solve(qcr, str.encode)


def test_a_binary_file_is_refused(qcr):
    Path("s.yaml").write_bytes(bytes(range(256)))
    assert "not a text file" in qcr("solve", "s.yaml", status=2).stderr


def test_a_control_character_is_found_on_its_line(qcr):
    Path("s.yaml").write_text("run:\n  kind: steady\n  seed: 1\x7f\n")
    assert "s.yaml:3" in qcr("solve", "s.yaml", status=2).stderr
